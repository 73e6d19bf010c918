"""The cases of tables/ and misreads/ in DAMM_DATA, through the command."""

import json

import pytest

from networkx_damm.cli import main


def holds(case, status, out, err):
    if "never_says" in case:
        return status == 0 and case["never_says"] not in err
    if "or_says" in case and case["or_says"] in err:
        return status == 0
    if "says" in case or "refuses" in case:
        return case.get("says", case.get("refuses")) in err and (status != 0 or "says" in case)
    if status:
        return False
    result = json.loads(out)
    if "communities" in case:
        found = {frozenset(map(str, members)) for members in result["communities"]}
        return found == set(map(frozenset, case["communities"]))
    layers = result["layers"]
    return layers == case["layers"] if "layers" in case else len(layers) == case["n_layers"]


@pytest.mark.parametrize("name", ["tables", "misreads"])
def test_every_expected_result_holds(data, capsys, name):
    for package in ("scipy", "pyarrow"):
        pytest.importorskip(package)
    folder, failures = data / name, []
    cases = json.loads((folder / "expected.json").read_text(encoding="utf-8"))
    assert cases
    for case in cases:
        status = main(["find", str(folder / case["file"]), "--json", "--seed", "1", *case["flags"]])
        out, err = capsys.readouterr()
        if not holds(case, status, out, err.replace(str(folder / case["file"]), "")):
            failures.append((case["file"], case["flags"], err))
    assert failures == []
