"""Run the app, and log freed data sets, attempts to reach another machine, and slow connections."""

import socket
import sys
import weakref

from streamlit.web import cli

from ui.state.dataset import Dataset


def refuse_other_machines(event, arguments):
    if event in ("socket.connect", "socket.getaddrinfo"):
        address = arguments[event == "socket.connect"]
        host = address[0] if isinstance(address, tuple) else address
        if host not in ("127.0.0.1", "localhost"):
            print("reached for", host, flush=True)
            raise OSError("The test keeps the server offline.")


def watched(data, *args, make=Dataset.__init__, **kwargs):
    make(data, *args, **kwargs)
    if data.points is not None:
        print("made", data.points.labels, flush=True)
        weakref.finalize(data.points, print, "freed", data.points.labels, flush=True)


def accept(listener, accept=socket.socket.accept):
    connection, address = accept(listener)
    prompt = connection.getsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY)
    print("accepted", "without" if prompt else "with", "delay", flush=True)
    return connection, address


if __name__ == "__main__":
    sys.addaudithook(refuse_other_machines)
    Dataset.__init__, socket.socket.accept = watched, accept
    cli.main(["run", "app.py", "--server.port", sys.argv[1]])
