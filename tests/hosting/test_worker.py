"""A worker outlives whatever it is given, and so does the example service."""

import http.client
import json
import runpy
import threading
from pathlib import Path

import pytest

import thih

ENDLESS = "main = print (length [1 ..])"


@pytest.fixture(scope="module")
def worker():
    with thih.Worker(seconds=120, megabytes=100) as worker:
        yield worker


def test_it_gives_the_json_of_each_function(worker):
    assert worker.infer("x = not 'c'") == thih.infer("x = not 'c'").to_json()
    assert worker.mark("fst", "a -> a") == thih.mark("fst", "a -> a").to_json()
    assert worker.mark_exercise({"expression": "not"}, "Bool -> Bool")["points"] == 1
    assert worker.run("main = interact id", stdin="λ\n")["stdout"] == "λ\n"


def test_wrong_arguments_are_raised_in_the_host(worker):
    with pytest.raises(TypeError, match="colour"):
        worker.infer("", colour=True)
    with pytest.raises(ValueError, match="riddle"):
        worker.mark_exercise({"kind": "riddle"}, "")
    with pytest.raises(ValueError, match="above 0"):
        thih.Worker(seconds=float("nan"))


def test_memory_is_capped_for_runs_and_for_checks(worker):
    result = worker.run('main = putStr "so far" >> print (reverse [1 ..])')
    assert (result["status"], result["stdout"]) == ("limit", "so far[")
    with pytest.raises(thih.LimitExceeded, match="100 MB"):
        worker.infer("".join([f'f{n} x y = (x + {n}, [y, y], "abc")\n' for n in range(40_000)]))
    assert worker.infer("")["status"] == "ok"


def test_a_deadline_ends_the_call_and_not_the_worker():
    with thih.Worker(seconds=0.2) as worker:
        for _ in range(2):
            with pytest.raises(thih.LimitExceeded, match="has not finished"):
                worker.run(ENDLESS)


def test_a_process_that_has_died_is_replaced(worker):
    worker.infer("")
    child = worker._all[0]._child
    threading.Timer(0.2, child.kill).start()
    with pytest.raises(thih.LimitExceeded, match="died"):
        worker.run(ENDLESS)
    assert worker.infer("")["status"] == "ok"


def test_the_example_service(worker):
    make_server = runpy.run_path(str(Path(__file__).parents[2] / "examples" / "service.py"))["make_server"]
    with make_server(worker, 0) as server:
        threading.Thread(target=server.serve_forever, args=(0.01,)).start()

        def post(path, body):
            connection = http.client.HTTPConnection("127.0.0.1", server.server_port)
            connection.request("POST", path, body if isinstance(body, str) else json.dumps(body))
            with connection.getresponse() as response:
                return response.status, json.load(response)

        try:
            assert post("/mark", {"expression": "not", "answer": "Bool -> Bool"})[1]["verdict"] == "correct"
            assert post("/run", {"expression": "2 ^ 2 ^ 40"})[1]["status"] == "limit"
            assert post("/run", {"source": "main = interact reverse", "stdin": "ab"})[1]["stdout"] == "ba"
            for wrong in {"source": "", "files": "."}, {"source": 1}, [], "{":
                assert post("/run", wrong)[0] == 400
            assert [post("/infer", {})[0], post("/", {})[0]] == [400, 404]
        finally:
            server.shutdown()
