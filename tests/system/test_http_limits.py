"""The console's HTTP server, with clients that are idle, many or long-winded."""

import socket
import unittest

from tests.system.support import Console, Workplace, eventually

CHUNKED = (
    b"POST /api/fixtures/1/input HTTP/1.1\r\nHost: 127.0.0.1\r\nTransfer-Encoding: chunked\r\n\r\n"
)


class HttpLimitsTest(unittest.TestCase):
    def setUp(self):
        self.place = self.enterContext(Workplace())
        self.console = Console(self.place, "--bench", "virtual")

    def connect(self):
        port = int(self.console.url.rsplit(":", 1)[1])
        return self.enterContext(socket.create_connection(("127.0.0.1", port), timeout=60))

    def status_of(self, request):
        client = self.connect()
        client.sendall(request)
        return int(client.recv(4096).split()[1])

    def test_chunks_have_limits_too(self):
        self.assertEqual(self.status_of(CHUNKED + b'c;a=b\r\n{"text": ""}\r\n0\r\n\r\n'), 200)
        for chunks in (
            b"1;" + b"x" * 100_000,
            b"0" * 100_000,
            (b"1;" + b"x" * 500 + b"\r\n \r\n") * 100,
            b"0\r\n" + b"Trailer: x\r\n" * 10_000,
        ):
            self.assertEqual(self.status_of(CHUNKED + chunks), 413)

    def test_idle_clients_make_room_for_stop(self):
        idle = [self.connect() for _ in range(300)]
        for client in idle[::2]:
            client.sendall(b"GET /api/sta")
        self.assertEqual(self.console.call("fixtures/1/stop", {})[0], 200)
        eventually(lambda: idle[1].recv(1) == b"")
