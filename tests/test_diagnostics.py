from thih.diagnostics import Edit, Fix, Report, Source

SOURCE = Source("f x xs =\n  x ++ xs\n")


def test_a_fix_has_places_like_any_other():
    report = Report(SOURCE)
    fix = Fix("join with `:`", (Edit((13, 15), ":"), Edit((9, 9), " ")))
    report.error("type-mismatch", (11, 12), "no", fixes=[fix])
    assert report.diagnostics[0].to_json()["fixes"] == [
        {
            "title": "join with `:`",
            "edits": [
                {"line": 2, "column": 5, "end_line": 2, "end_column": 6, "text": ":"},
                {"line": 2, "column": 1, "end_line": 2, "end_column": 0, "text": " "},
            ],
        }
    ]
    assert fix.apply(SOURCE.text) == "f x xs =\n   x : xs\n"


def test_insertions_at_one_place_keep_their_order():
    fix = Fix("", (Edit((1, 2), "B"), Edit((1, 1), "("), Edit((1, 1), "["), Edit((3, 3), "!")))
    assert fix.apply("abc") == "a([Bc!"
