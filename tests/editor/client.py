"""An editor's side of the language server protocol, as plain JSON."""

import json
import threading
from itertools import count
from queue import Queue

TIMEOUT = 120


class Client:
    def __init__(self, from_server, to_server):
        self._to_server = to_server
        self._ids = count(1)
        self._versions = count(1)
        self._incoming = Queue()
        self.heard = []  # the server's notifications and requests, until they are taken
        self._reader = threading.Thread(
            target=self._read, args=[from_server], daemon=True
        )
        self._reader.start()

    def _read(self, stream):
        with stream:
            while header := stream.readline():
                length = int(header.removeprefix(b"Content-Length:"))
                while stream.readline().strip():
                    pass
                self._incoming.put(json.loads(stream.read(length)))
        self._incoming.put(None)

    def _next(self):
        message = self._incoming.get(timeout=TIMEOUT)
        assert message, "the server has ended"
        if "method" in message:
            self.heard.append(message)
        return message

    def send(self, body):
        self._to_server.write(b"Content-Length: %d\r\n\r\n%s" % (len(body), body))
        self._to_server.flush()

    def notify(self, method, params=None, **more):
        message = {"jsonrpc": "2.0", "method": method, "params": params, **more}
        self.send(json.dumps(message, ensure_ascii=False).encode())

    def request(self, method, params=None):
        number = next(self._ids)
        self.notify(method, params, id=number)
        while "method" in (message := self._next()) or message["id"] != number:
            pass
        assert "error" not in message, message["error"]
        return message["result"]

    def wait_for(self, method, **wanted):
        """The parameters of the first such message that has these among them."""
        while True:
            for message in self.heard:
                params = message["params"]
                if message["method"] == method and wanted.items() <= params.items():
                    self.heard.remove(message)
                    return params
            self._next()

    def start(self, capabilities=None):
        params = {
            "processId": None,
            "rootUri": None,
            "capabilities": capabilities or {},
        }
        result = self.request("initialize", params)
        self.notify("initialized", {})
        return result["capabilities"]

    def stop(self):
        self.request("shutdown")
        self.notify("exit")
        self._to_server.close()

    def open(self, uri, text):
        """Give the text's version."""
        version = next(self._versions)
        item = {
            "uri": uri,
            "languageId": "addyscript",
            "version": version,
            "text": text,
        }
        self.notify("textDocument/didOpen", {"textDocument": item})
        return version

    def change(self, uri, *changes):
        document = {"uri": uri, "version": next(self._versions)}
        params = {"textDocument": document, "contentChanges": changes}
        self.notify("textDocument/didChange", params)
        return document["version"]

    def diagnostics(self, uri, version):
        method = "textDocument/publishDiagnostics"
        return self.wait_for(method, uri=uri, version=version)["diagnostics"]

    def ask(self, feature, uri, line=None, character=None, **more):
        params = {"textDocument": {"uri": uri}, **more}
        if line is not None:
            params["position"] = {"line": line, "character": character}
        return self.request(f"textDocument/{feature}", params)
