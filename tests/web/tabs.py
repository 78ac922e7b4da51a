"""Tabs of one browser in CPython: the real App, search and autosave, over stand-ins for the JavaScript."""

import asyncio
import json
import sys
from contextlib import contextmanager
from functools import partial
from importlib import import_module
from types import SimpleNamespace

import pytest

from teamwright.search.engines import choose_engine, make_kernel
from teamwright_web.worker import Worker
from tests.web.conftest import DrivenApp, RecordingBrowser


class JsError(Exception):
    pass


class Storage:
    """As static/storage.js."""

    def __init__(self):
        self.stored, self.notes = {}, {}
        self.full = self.warns = False

    async def entries(self):
        return [entry for entry, _ in self.stored.values()]

    async def read(self, key):
        return self.stored.get(key, ("", ""))[1]

    async def write(self, key, seen_revision, entry, project):
        await asyncio.sleep(0)
        if self.full:
            raise JsError("QuotaExceededError")
        if key in self.stored and json.loads(self.stored[key][0])["revision"] != seen_revision:
            return False
        self.stored[key] = entry, project
        return True

    async def remove(self, keys):
        self.stored = {key: saved for key, saved in self.stored.items() if key not in keys}

    def note(self, area, name):
        return self.notes.get((area, name), "")

    def setNote(self, area, name, value):
        self.notes[area, name] = value

    def warnOnClosing(self, warn):
        self.warns = warn


class Pool(Worker):
    """As static/boot/pool.js, with one worker."""

    size = 1

    def begin(self, problem, engine):
        self._kernel = make_kernel(problem, choose_engine("auto"))
        return engine

    def start(self):
        pass

    async def ask(self, requests):
        return [SimpleNamespace(to_bytes=partial(self.answer, request)) for request in requests]


class Tabs:
    def __init__(self, storage, loop):
        self.storage, self._loop = storage, loop

    def open(self, *, wait=True):
        """Whatever the last tab had yet to do is never done."""
        for task in asyncio.all_tasks(self._loop):
            task.cancel()
        app = DrivenApp(RecordingBrowser())
        for name in ("search", "autosave", "autosave.surveys"):
            app.features[name] = import_module(f"teamwright_web.{name}").install(app)
        app.refresh()
        if wait:
            self.settle()
        return app

    def settle(self):
        """Lets every search and save finish."""
        while tasks := asyncio.all_tasks(self._loop):
            for task in self._loop.run_until_complete(asyncio.wait(tasks))[0]:
                if not task.cancelled():
                    task.result()


@contextmanager
def browser_tabs():
    storage, pool, loop = Storage(), Pool(None), asyncio.new_event_loop()
    ffi = SimpleNamespace(JsException=JsError, to_js=lambda value: value)
    with pytest.MonkeyPatch.context() as patch:
        patch.setitem(sys.modules, "js", SimpleNamespace(teamwrightStorage=storage, teamwrightPool=pool))
        patch.setitem(sys.modules, "pyodide.ffi", ffi)
        patch.setattr("teamwright_web.autosave.storage.storage", storage)
        patch.setattr("teamwright_web.search.pool.pool", pool)
        # After a browser test, Playwright's loop still counts as running in this thread.
        playwrights = asyncio._get_running_loop()
        asyncio._set_running_loop(None)
        asyncio.set_event_loop(loop)
        tabs = Tabs(storage, loop)
        try:
            yield tabs
        finally:
            tabs.settle()
            asyncio.set_event_loop(None)
            loop.close()
            asyncio._set_running_loop(playwrights)
