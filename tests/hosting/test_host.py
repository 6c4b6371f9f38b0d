"""thih leaves its host's process as it found it. Each test is a fresh process, with Python's own settings."""

import os
import subprocess
import sys
import textwrap

import pytest

PREFACE = """
import gc, json, signal, sys, threading, thih

def settings():
    timers = [signal.getitimer(n) for n in range(3)] if hasattr(signal, "getitimer") else []
    handlers = [signal.getsignal(n) for n in sorted(signal.valid_signals())]
    collector = gc.get_threshold(), gc.isenabled()
    return sys.getrecursionlimit(), collector, timers, handlers, threading.active_count()

gc.set_threshold(701, 11, 12)
sys.setrecursionlimit(300)
before = settings()
"""


def host(script):
    program = f"{PREFACE}{textwrap.dedent(script)}\nassert settings() == before, settings()"
    done = subprocess.run([sys.executable, "-c", program], capture_output=True, text=True, timeout=300)
    assert not done.returncode, done.stderr[-2000:]
    return done.stdout


def test_the_host_is_protected_from_its_own_recursion_again():
    script = """
        thih.type_of("id")
        try:
            json.loads("[" * 200000)
        except RecursionError:
            print("refused")
    """
    assert host(script) == "refused\n"


def test_every_entry_and_every_result_copes_with_depth_and_restores_the_settings():
    host("""
        import pickle
        term, typed = "[" * 400 + "True" + "]" * 400, "[" * 400 + "Bool" + "]" * 400
        source = f"x = {term}"
        def use(result):
            for name in "__str__", "__repr__", "to_json", "text", "html", "latex", "_repr_html_":
                if callable(method := getattr(result, name, None)):
                    method()
                assert settings() == before, (result.__class__, name)
            assert getattr(result, "status", "ok") == "ok", str(result)
            return result

        scheme, again = use(thih.type_of(term)), use(thih.infer(source)).bindings[0]
        assert str(scheme) == use(again).type == typed
        assert scheme == again.scheme == pickle.loads(pickle.dumps(scheme))
        assert hash(scheme) == hash(again.scheme)
        assert thih.apply(thih.mgu(thih.TVar("a"), scheme.type), thih.TVar("a")) == scheme.type
        module = use(thih.Workspace().check(source))
        use(module.expression(term)), use(module.extend(f"y = {term}")), module.read_type(typed)
        use(thih.elaborate(source)).text(types=True)
        use(thih.explain(source)), use(thih.specialize(source, ["x"])).haskell()
        assert use(thih.run(expression=term)).stdout == term + "\\n"
        assert use(thih.solve("", goal=f"Eq {typed}")).evidence
        assert use(thih.mark(term, typed)).verdict == "correct"
        assert thih.Marker().mark_exercise({"expression": term}, typed)["verdict"] == "correct"
        session = thih.Session()
        use(session.execute(source)), use(session.type_of("x")), use(session.evaluate("length x"))
        assert pickle.loads(pickle.dumps(thih.infer)) is thih.infer
        del scheme, again, module, session
        gc.collect()
    """)


def test_threads_that_come_and_go_leave_each_other_room():
    script = """
        results = []
        def work(depth):
            for _ in range(4):
                results.append(len(str(thih.type_of("[" * depth + "()" + "]" * depth))) - 2 * depth)
        thih.type_of("id")
        threads = [threading.Thread(target=work, args=(depth,)) for depth in (1, 2, 900, 1500)]
        [thread.start() for thread in threads], [thread.join() for thread in threads]
        print(results)
    """
    assert host(script) == f"{[2] * 16}\n"


def test_a_call_collects_as_seldom_as_the_command_and_respects_a_collector_that_is_off():
    host("""
        thih.type_of("id")
        starts = []
        gc.callbacks.append(lambda phase, _: starts.append(phase))
        thih.infer("\\n".join([f"f{n} x = (x, {n})" for n in range(500)]))
        assert len(starts) <= 6, len(starts)
        gc.set_threshold(0)
        thih.type_of("id")
        assert gc.get_threshold()[0] == 0
        gc.set_threshold(701)
    """)


@pytest.mark.skipif(sys.platform != "linux", reason="elsewhere the memory in use is only estimated")
def test_the_runaways_of_a_session_in_a_thread_are_bounded_and_do_not_add_up():
    script = """
        import resource
        import thih.program.running as running
        running.run_module.__wrapped__.__kwdefaults__["megabytes"] = 60  # A session takes the default.
        peaks, session = [], thih.Session()
        session.define("xs = [1 ..]")
        def work():
            for _ in range(4):
                assert "60 MB" in str(session.evaluate("(length xs, head xs)"))
                peaks.append(resource.getrusage(resource.RUSAGE_SELF).ru_maxrss >> 10)
        thread = threading.Thread(target=work)
        thread.start(), thread.join()
        print(len(peaks), peaks[-1] - peaks[0] < 60)
    """
    assert host(script) == "4 True\n"


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux enforces a cap on the address space")
def test_a_check_without_enough_memory_exits_with_4(tmp_path):
    path = tmp_path / "Large.hs"
    path.write_text("".join([f'f{n} x y = (x + {n}, [y, y], "abc")\n' for n in range(40_000)]))
    program = "import resource as r, thih.cli as c; r.setrlimit(r.RLIMIT_AS, (120 << 20,) * 2); c.script()"
    done = subprocess.run([sys.executable, "-c", program, "infer", path], capture_output=True, text=True)
    assert done.returncode == 4 and "needs more memory" in done.stderr and "Traceback" not in done.stderr


def test_redirected_streams_are_utf8():
    words = [sys.executable, "-m", "thih", "run", "-e", "getLine >>= \\s -> putStr (s ++ show (length s))"]
    env = os.environ | {"PYTHONIOENCODING": "cp1252"}
    assert subprocess.run(words, input="λé".encode(), capture_output=True, env=env).stdout == "λé2".encode()
