from thih.inference.environment import Declared, Environment
from thih.types.standard import BOOL, INT
from thih.types.terms import to_scheme


def test_own_entries_come_first_and_leave_imports_alone():
    imported = Declared.nothing()
    imported.values.update({"A.x": to_scheme(INT), "A.y": to_scheme(INT)})
    env = Environment([imported])
    assert env.values["A.x"].type == INT
    env.values["A.x"] = to_scheme(BOOL)
    assert (env.values["A.x"].type, imported.values["A.x"].type) == (BOOL, INT)
    assert (list(env.own.values), sorted(env.values)) == (["A.x"], ["A.x", "A.y"])
    del env.values["A.x"]
    assert env.values["A.x"].type == INT
    assert "A.z" not in env.values


def test_built_in_syntax_is_declared_on_demand():
    env = Environment([])
    schemes = [str(env.constructors[name].scheme) for name in ("()", "[]", ":", "(,,)")]
    assert schemes == ["()", "[a]", "a -> [a] -> [a]", "a -> b -> c -> (a, b, c)"]
    assert len(set(env.types[f"({',' * 61})"].parameters)) == 62
    assert str(env.types["->"].con.kind) == "* -> * -> *"
    assert not env.own.types and not env.own.constructors
