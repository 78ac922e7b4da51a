"""docs/command-line.md lists every flag, JSON key and public name, and no other."""

import inspect
import re
from pathlib import Path

import teamwright
from teamwright_native.cli import group

REFERENCE = (Path(__file__).parents[3] / "docs" / "command-line.md").read_text("utf-8")


def section(title):
    return REFERENCE.partition(f"\n## {title}\n")[2].partition("\n## ")[0]


def rows(title):
    return [line.strip("| ").split(" | ") for line in section(title).splitlines() if line.startswith("| `")]


def test_each_flag_is_listed_with_its_commands():
    listed = {
        (command, flag)
        for flags, commands, _ in rows("Flags")
        for flag in re.findall(r"`(-[\w-]+)", flags)
        for command in commands.split(", ")
    }
    commands = {name: group.teamwright.get_command(None, name) for name in group.COMMANDS}
    flags = {(name, flag) for name, it in commands.items() for each in it.params for flag in each.opts}
    assert listed == {(name, flag) for name, flag in flags if flag.startswith("-")}


def keys(value):
    if isinstance(value, dict):
        # The keys of `changes` are the labels of goals.
        return set(value).union(*(keys(part) for key, part in value.items() if key != "changes"))
    return set().union(*map(keys, value)) if isinstance(value, list) else set()


def test_each_json_key_is_listed(run):
    Path("few.csv").write_text("Name,First choice\nAl Li,Art\nBo Li,Art\nCy Li,Law\nDi Li,Law\n")
    Path("more.csv").write_text(Path("few.csv").read_text() + "Ed Li,Law\n")
    pair = '[["Al Li", "Bo Li"]]'
    rules = f'[teammates]\ntogether = {pair}\napart = [["Al Li", "Bo Li"], ["Al Li", "Cy Li"]]'
    Path("o.toml").write_text(f'[teams]\nsize = 2\n[projects]\nquestion = "choice"\n{rules}')
    lines = [
        "form few.csv --options o.toml --time-limit 0.05 -o p.teamwright",
        "form few.csv --size 2 --rounds 4 --time-limit 0.05",
        "score p.teamwright --student 'Al Li'",
        "repair more.csv p.teamwright",
        "inspect p.teamwright",
    ]
    printed = keys([run(f"{line} --json").json for line in lines])
    assert printed <= set(re.findall(r"`(\w+)`", section("JSON")))
    objects = section("JSON").partition("| Object | Key |")[2]
    assert set(re.findall(r"`(\w+)`", " ".join(re.findall(r"^\|[^|]*\|([^|]*)", objects, re.M)))) <= printed


def test_each_public_name_is_listed_with_its_parameters_or_attributes():
    listed = {re.match(r"`(\w+)", name)[1]: (name, about) for name, about in rows("Python")}
    assert sorted(listed) == sorted(teamwright.__all__)
    for name, (call, about) in listed.items():
        public = getattr(teamwright, name)
        if inspect.isfunction(public):
            assert re.findall(r"\w+", call)[1:] == list(inspect.signature(public).parameters)
        elif not about.startswith("None"):
            assert set(re.findall(r"`(\w+)`", about)) <= {*dir(public), *public.__annotations__}
