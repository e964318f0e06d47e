# Finds a JDK and starts nucast on it. Read by the launcher of a clone and by that of the archive.

# In the C locale, as over ssh or where a named locale is not installed, Java can open no path with an accent.
if [[ $(locale charmap 2>&1 || echo ASCII) =~ ANSI_X3|ASCII|locale: ]]; then
  export LC_ALL=C.UTF-8
fi

# Sets jdk to the home of a Java 25 or later.
find_jdk() {
  local line
  for jdk in "${JAVA_HOME:-}" /usr/lib/jvm/* /Library/Java/JavaVirtualMachines/*/Contents/Home \
    "${HOME:-}"/.sdkman/candidates/java/* "${HOME:-}"/.jdks/* on-path; do
    if [[ $jdk == on-path ]]; then
      jdk=$(readlink -f "$(command -v java)" 2>/dev/null) || break
      jdk=${jdk%/bin/java}
    fi
    [[ -f $jdk/release && -x $jdk/bin/java ]] || continue
    while read -r line; do
      [[ $line =~ ^JAVA_VERSION=\"([0-9]+) ]] && ((BASH_REMATCH[1] >= 25)) && return
    done <"$jdk/release"
  done
  echo "nucast: needs JDK 25. Install one (Temurin 25 from adoptium.net, or openjdk-25-jdk) and set JAVA_HOME to it." >&2
  exit 2
}

# Runs Maven quietly on that JDK, without the tests and the archive.
build() {
  if ! command -v mvn >/dev/null; then
    echo "nucast: needs Maven to build itself. Install it (Debian: apt install maven)." >&2
    exit 2
  fi
  JAVA_HOME=$jdk MAVEN_OPTS="--sun-misc-unsafe-memory-access=allow -Djansi.noreset=true ${MAVEN_OPTS:-}" \
    mvn -B -q -Dstyle.color=never -Dmaven.test.skip -Dassembly.skipAssembly -Dexec.skip "$@" >&2 </dev/null
}

# Sets flags to Java's options.
java_flags() {
  # Little is allocated once running, so a small young generation keeps memory low. Buffers last, so they go straight
  # to the old one: copying them there would be the longest pause of a run.
  flags=(-XX:+UseSerialGC -Xms48m -Xmn16m -XX:PretenureSizeThreshold=32k -XX:-UsePerfData -Xlog:disable -Djava.awt.headless=true
    "@${BASH_SOURCE[0]%/*}/jit.options")
}

# Has the jar $1 rehearse, and keeps what makes later starts quicker: the classes that it loaded in $2.jsa, and each
# command's help in the folder $2.help. Failure costs only that speed.
rehearse() {
  local scratch
  mkdir -p "${2%/*}" 2>/dev/null && scratch=$(mktemp -d "$2.XXXXXX" 2>/dev/null) || return 0
  # An empty archive is ignored, and keeps other runs from rehearsing too.
  rm -rf "$2.jsa" "$2.help"
  : >"$2.jsa"
  if "$jdk/bin/java" "${flags[@]}" -XX:ArchiveClassesAtExit="$scratch/jsa" -Dnucast.rehearse="$scratch" -jar "$1" \
    </dev/null &>/dev/null && [[ -f $scratch/jsa ]]; then
    mv -f "$scratch/jsa" "$2.jsa"
    mv -f "$scratch/help" "$2.help"
  fi
  rm -rf "$scratch"
}

# Runs the jar $1 with the arguments from $3 on, keeping the results of its rehearsal in the folder $2.
run_nucast() {
  local jar=$1 kept=$2/nucast${jdk//[^[:alnum:]]/-}
  shift 2
  java_flags
  if [[ ! $kept.jsa -nt $jar ]]; then
    rehearse "$jar" "$kept"
  fi
  if [[ $* =~ ^(([a-z]+)\ )?(--help|-h)$ && -s $kept.help/${BASH_REMATCH[2]:-nucast} ]]; then
    exec cat "$kept.help/${BASH_REMATCH[2]:-nucast}"
  fi
  # shellcheck disable=SC2086
  exec "$jdk/bin/java" "${flags[@]}" -XX:SharedArchiveFile="$kept.jsa" ${NUCAST_JAVA_OPTS:-} -jar "$jar" "$@"
}
