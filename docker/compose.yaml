# A transmitter, GNU Radio's noise and a receiver, whose monitor is at http://127.0.0.1:8080/.
# From the project's root: CN=12 docker compose -f docker/compose.yaml up --build
x-confined: &confined
  init: true
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]

services:
  tx:
    <<: *confined
    build: {context: .., dockerfile: docker/Dockerfile, target: nucast}
    command: tx /opt/nucast/clip.ts zmq-push://0.0.0.0:5555?wait=forever --loop

  noise:
    <<: *confined
    build: {context: .., dockerfile: docker/Dockerfile, target: gnuradio}
    command: /opt/nucast/flowgraphs/noise.grc --source tcp://tx:5555 --sink tcp://0.0.0.0:5556 --cn ${CN:-14}
    depends_on: [tx]

  rx:
    <<: *confined
    build: {context: .., dockerfile: docker/Dockerfile, target: nucast}
    command: rx zmq-pull://noise:5556?wait=forever /dev/null --monitor 0.0.0.0:8080
    depends_on: [noise]
    # The sample sockets stay within Compose's network, and the page on this machine.
    ports: ["127.0.0.1:8080:8080"]
