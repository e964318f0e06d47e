# Finds a JDK and starts nucast on it. Read by the launcher of a clone and by that of the archive.

# In the C locale, as over ssh or where a named locale is not installed, Java can open no path with an accent.
if [[ $(locale charmap 2>&1 || echo ASCII) =~ ANSI_X3|ASCII|locale: ]]; then
  export LC_ALL=C.UTF-8
fi

# Sets jdk to the home of a Java 25 or later, and version to its version.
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
      [[ $line =~ ^JAVA_VERSION=\"(([0-9]+)[^\"]*) ]] && ((BASH_REMATCH[2] >= 25)) && version=${BASH_REMATCH[1]} && return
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
  flags=(-XX:+UseSerialGC -XX:PretenureSizeThreshold=32k -XX:-UsePerfData -Xlog:disable -Djava.awt.headless=true
    "@${BASH_SOURCE[0]%/*}/jit.options")
  # The larger heap spares a start its collections, but Java would refuse it under a lower limit.
  if [[ ${NUCAST_JAVA_OPTS:-}${JAVA_TOOL_OPTIONS:-}${JDK_JAVA_OPTIONS:-} =~ -Xmx|MaxHeapSize ]]; then
    flags+=(-Xms48m -Xmn16m)
  else
    flags+=(-Xms128m -Xmn32m)
  fi
}

# Adds to flags what a run of the jar $1 takes to use the files in the folder $2. See docs/reference/performance.md.
quick_flags() {
  local packaging=${BASH_SOURCE[0]%/*} vectors=$2/vectors.jar
  if [[ -f $2/lean.jar ]]; then
    vectors=$2/lean.jar
    flags+=("@$packaging/lean.options" "-Dnucast.directives=$packaging/kernels.json")
  fi
  flags+=(-XX:ObjectAlignmentInBytes=64 -XX:+UnlockDiagnosticVMOptions -XX:-AOTRecordTraining -XX:-AOTReplayTraining
    -XX:-AOTAdapterCaching -XX:ArchiveRelocationMode=0 "@$packaging/boot.options" "-Xbootclasspath/a:$vectors"
    -cp "$2/picocli.jar:$1" --enable-native-access=ALL-UNNAMED)
}

# Runs the rehearsal of the jar $1 on the files in the folder $2, and adds its cache and help to them.
play() (
  quick_flags "$1" "$2"
  trap 'rm -rf "$scratch"' EXIT
  scratch=$2/scratch
  mkdir "$scratch" &&
    "$jdk/bin/java" "${flags[@]}" -XX:AOTCacheOutput="$scratch/classes.aot" -Dnucast.rehearse="$scratch" "$main" &&
    mv "$scratch"/{help,classes.aot} "$2"
)

# Has the jar $1 rehearse, and fills the folder $2 with what makes later starts quicker. Failure costs only that speed.
rehearse() (
  # Whoever makes the folder does the work, and other runs meanwhile do without.
  mkdir -p "${2%/*}" && mkdir "$2" || exit 0
  trap 'rm -rf "$2"' INT TERM
  "$jdk/bin/java" "${flags[@]}" -Dnucast.prepare="$2" -jar "$1" || exit 0
  # The lean vectors call intrinsics that any release of Java may change. They serve only on the kind of machine where
  # they were tried, if they could be built, and if they get through the rehearsal.
  lean=${1%/*}/lib/boot/nucast-vectors.jar
  if [[ $version == 25* && $HOSTTYPE == x86_64 ]] && grep -q FloatVector "$lean" && cp "$lean" "$2/lean.jar"; then
    play "$1" "$2" && exit 0
    rm -f "$2/lean.jar"
  fi
  play "$1" "$2"
) </dev/null &>/dev/null

# Runs the jar $1 with the arguments from $3 on, keeping the results of its rehearsal in the folder $2.
run_nucast() {
  local jar=$1 kept=$2/rehearsed${jdk//[^[:alnum:]]/-}-${version//[^[:alnum:]]/-} main=org.nucast.cli.Nucast
  local start=(-jar "$1")
  shift 2
  java_flags
  if [[ $jar -nt $kept ]]; then
    rm -rf "$kept" 2>/dev/null || true
    rehearse "$jar" "$kept" || true
  fi
  if [[ -f $kept/classes.aot && ! $jar -nt $kept ]]; then
    if [[ $* =~ ^(([a-z]+)\ )?(--help|-h)$ && -s $kept/help/${BASH_REMATCH[2]:-nucast} ]]; then
      exec cat "$kept/help/${BASH_REMATCH[2]:-nucast}"
    fi
    quick_flags "$jar" "$kept"
    if [[ ${1:-} == rx && -f $kept/lean.jar ]]; then
      flags+=("@${BASH_SOURCE[0]%/*}/receiver.options")
    fi
    start=("-XX:AOTCache=$kept/classes.aot" "$main")
  fi
  # shellcheck disable=SC2086
  exec "$jdk/bin/java" "${flags[@]}" ${NUCAST_JAVA_OPTS:-} "${start[@]}" "$@"
}
