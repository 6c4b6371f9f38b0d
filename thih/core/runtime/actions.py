"""The primitives that reach the world. They follow the conventions of `natives`."""

from __future__ import annotations

import os

from thih.core.runtime.handles import File, Handle, Kind, State, system_error
from thih.core.runtime.heap import NIL, Value, evaluate, force, from_items
from thih.core.runtime.meter import Meter
from thih.core.runtime.natives import BATCH, DONE, Natives
from thih.core.runtime.numbers import wrap
from thih.core.runtime.world import World


class Actions:
    def __init__(self, world: World, natives: Natives, meter: Meter) -> None:
        self._world = world
        self._text = natives.text
        self._meter = meter

    # The surroundings

    def arguments(self, _: Value) -> Value:
        return 0, from_items([from_items(argument) for argument in self._world.arguments])

    def seed(self, _: Value) -> Value:
        return 0, wrap(self._world.seed)

    def module_at(self, place: Value) -> Value:
        return from_items(self._world.modules.get(self._text(place).rsplit(":", 2)[0], "Main"))

    def trace(self, message: Value, result: Value) -> Value:
        line = self._text(message) + "\n"
        self._world.stderr.pending.append(line)
        self._world.stderr.flush()
        return result

    # Handles

    def standard_handle(self, descriptor: Value) -> Value:
        return (self._world.stdin, self._world.stdout, self._world.stderr)[evaluate(descriptor)]

    def open_file(self, path: Value, mode: Value, _: Value) -> Value:
        return 0, self._world.open(self._text(path), evaluate(mode))

    def close(self, handle: Value, _: Value) -> Value:
        evaluate(handle).close()
        return DONE

    def handle_name(self, handle: Value) -> Value:
        return from_items(evaluate(handle).name)

    def is_open(self, handle: Value, _: Value) -> Value:
        return 0, evaluate(handle).state == State.OPEN

    def is_closed(self, handle: Value, _: Value) -> Value:
        return 0, evaluate(handle).state == State.CLOSED

    def is_readable(self, handle: Value, _: Value) -> Value:
        return 0, _open(handle, "hIsReadable").reads

    def is_writable(self, handle: Value, _: Value) -> Value:
        return 0, _open(handle, "hIsWritable").writes

    def is_seekable(self, handle: Value, _: Value) -> Value:
        return 0, isinstance(_open(handle, "hIsSeekable"), File)

    def is_binary(self, handle: Value, _: Value) -> Value:
        return 0, evaluate(handle).is_binary

    def set_binary(self, handle: Value, is_binary: Value, _: Value) -> Value:
        _open(handle, "hSetBinaryMode").set_binary(evaluate(is_binary))
        return DONE

    def seek(self, handle: Value, whence: Value, offset: Value, _: Value) -> Value:
        file = _file(handle, "hSeek")
        origin = (os.SEEK_SET, os.SEEK_CUR, os.SEEK_END)[evaluate(whence)]
        try:
            return 0, file.seek(evaluate(offset), origin)
        except OSError as error:
            raise system_error(error, "hSeek", file.name) from None
        except (OverflowError, ValueError):
            raise file.error(Kind.INVALID_ARGUMENT, "hSeek", "Invalid argument") from None

    def file_size(self, handle: Value, _: Value) -> Value:
        return 0, _file(handle, "hFileSize").size()

    # Writing

    def put_str(self, handle: Value, string: Value, _: Value) -> Value:
        handle = _open(handle, "hPutStr", "writing")
        pending = handle.pending
        while True:
            if type(string) is list:
                string = string[0] or force(string)
            if not string[0]:
                self._meter.charge(len(pending) >> 2)
                handle.drain()
                return DONE
            _, c, string = string
            if type(c) is list:
                c = c[0] or force(c)
            pending.append(c)
            if c == "\n" or len(pending) > BATCH:
                self._meter.charge(1 + (len(pending) >> 2))
                handle.drain()

    def flush(self, handle: Value, _: Value) -> Value:
        _open(handle, "hFlush", "writing").flush()
        return DONE

    # Reading

    def is_eof(self, handle: Value, _: Value) -> Value:
        return 0, not _open(handle, "hIsEOF", "reading").peek()

    def look_ahead(self, handle: Value, _: Value) -> Value:
        return 0, _with_input(handle, "hLookAhead").peek()

    def get_char(self, handle: Value, _: Value) -> Value:
        return 0, _with_input(handle, "hGetChar").read(1)

    def get_line(self, handle: Value, _: Value) -> Value:
        handle = _with_input(handle, "hGetLine")
        parts = [handle.read()]
        while parts[-1] and not parts[-1].endswith("\n"):
            self._meter.charge(len(parts[-1]) >> 4)
            parts.append(handle.read())
        return 0, from_items("".join(parts).removesuffix("\n"))

    def get_contents(self, handle: Value, _: Value) -> Value:
        handle = _open(handle, "hGetContents", "reading")
        handle.state = State.SEMI_CLOSED
        return 0, [None, handle, _more_input]


def _more_input(handle: Handle) -> Value:
    if handle.state == State.CLOSED:
        raise handle.error(Kind.ILLEGAL_OPERATION, "hGetContents", "delayed read on closed handle")
    if text := handle.read():
        return from_items(text, [None, handle, _more_input])
    handle.close()
    return NIL


def _open(value: Value, function: str, purpose: str = "") -> Handle:
    handle: Handle = evaluate(value)
    handle.require(function, purpose)
    return handle


def _with_input(value: Value, function: str) -> Handle:
    handle = _open(value, function, "reading")
    if not handle.peek():
        raise handle.error(Kind.END_OF_FILE, function)
    return handle


def _file(value: Value, function: str) -> File:
    handle = _open(value, function)
    if not isinstance(handle, File):
        raise handle.error(Kind.ILLEGAL_OPERATION, function, "handle is not seekable")
    return handle
