"""A stock Firefox, over WebDriver BiDi. Playwright drives only its own build, so this mimics a little of its page."""

import itertools
import json
import re
import shutil
from contextlib import ExitStack
from types import SimpleNamespace

import pytest
import websocket

from tests.support.services import Process

ENTER = "\ue007"


class Firefox(ExitStack):
    def __init__(self, folder, viewport):
        super().__init__()
        self.folder, self.viewport, self.numbers = folder, viewport, itertools.count()
        self.mouse, self.keyboard = SimpleNamespace(click=self._click), SimpleNamespace(type=self._type)

    def __enter__(self):
        program = shutil.which("firefox-esr") or shutil.which("firefox") or pytest.skip("apt install firefox-esr")
        command = [program, "--headless", "--no-remote", "--profile", self.folder, "--remote-debugging-port", 0]
        with ExitStack() as starting:
            process = Process(command, self.folder / "firefox.log")
            starting.callback(process.kill)
            address = process.wait_until(lambda: re.search(r"ws://127\.0\.0\.1:\d+(?=\s)", process.output))[0]
            self.socket = websocket.create_connection(f"{address}/session", timeout=90, suppress_origin=True)
            starting.callback(self.socket.close)
            self._ask("session.new", capabilities={})
            self.tab = self._ask("browsingContext.create", type="tab")["context"]
            self._ask("browsingContext.setViewport", context=self.tab, viewport=self.viewport)
            self.push(starting.pop_all())
        return self

    def goto(self, url):
        self._ask("browsingContext.navigate", context=self.tab, url=url, wait="complete")

    def reload(self):
        self._ask("browsingContext.reload", context=self.tab, wait="complete")

    def evaluate(self, expression):
        answer = self._ask("script.evaluate", expression=expression, target={"context": self.tab}, awaitPromise=True)
        assert answer["type"] == "success", answer["exceptionDetails"]["text"]
        return answer["result"].get("value")

    def _click(self, x, y):
        presses = [{"type": step, "button": 0} for step in ("pointerDown", "pointerUp")]
        self._act("pointer", [{"type": "pointerMove", "x": x, "y": y}, *presses])

    def _type(self, text):
        keys = text.replace("\n", ENTER)
        self._act("key", [{"type": step, "value": key} for key in keys for step in ("keyDown", "keyUp")])

    def _act(self, device, actions):
        self._ask(
            "input.performActions", context=self.tab, actions=[{"type": device, "id": device, "actions": actions}]
        )

    def _ask(self, method, **params):
        self.socket.send(json.dumps({"id": next(self.numbers), "method": method, "params": params}))
        answer = json.loads(self.socket.recv())
        assert answer["type"] == "success", answer
        return answer["result"]
