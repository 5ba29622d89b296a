import errno
import json
import os
import shutil
import stat
import subprocess
import sys
from itertools import count

import pytest

import betondraw
from betondraw import OutputError
from betondraw.export import folder, moves

DISK_CALLS = ("replace", "unlink", "rmdir", "mkdir", "fsync")


@pytest.fixture(autouse=True)
def no_waiting(monkeypatch):
    monkeypatch.setattr(moves, "_PAUSES", (0, 0))
    monkeypatch.setattr(folder, "_LOCK_SECONDS", 0)
    monkeypatch.setattr(os, "fsync", lambda descriptor: None)


def build(out, **files):
    with folder.replacing(out) as made:
        for name, text in files.items():
            (made.staging / "svg").mkdir(exist_ok=True)
            (made.staging / "svg" / name).write_text(text)
    return made


def contents(out):
    return {path.name: path.read_text() for path in out.rglob("*") if path.is_file() and path.name != folder.MANIFEST}


def test_no_earlier_sheet_lingers_and_the_users_files_stay(tmp_path):
    build(tmp_path, a="1", b="1")
    (tmp_path / "svg/mine").write_text("mine")
    build(tmp_path, a="2")
    assert contents(tmp_path) == {"a": "2", "mine": "mine"}


def test_a_file_that_the_user_edited_is_moved_aside_and_not_lost(tmp_path):
    build(tmp_path, a="1")
    (tmp_path / "svg/a").write_text("edited")
    build(tmp_path, a="2")
    assert contents(tmp_path) == {"a": "2", "a (yours)": "edited"}


def test_a_failed_build_leaves_the_one_before_whole(tmp_path):
    build(tmp_path, a="1")
    with pytest.raises(KeyboardInterrupt), folder.replacing(tmp_path) as made:
        (made.staging / "half").write_text("written")
        raise KeyboardInterrupt
    assert contents(tmp_path) == {"a": "1"}


def test_it_tells_what_it_removed_renamed_and_left(tmp_path):
    build(tmp_path, same="1", gone="1", needed="1", spared="1")
    (tmp_path / "svg/needed").write_text("edited")
    (tmp_path / "svg/spared").write_text("edited")
    made = build(tmp_path, same="1", needed="2")
    assert made.removed == ["svg/gone"]
    assert made.renamed == {"svg/needed": "svg/needed (yours)"}
    assert made.outdated == ["svg/spared"]


def everything(out):
    """Every file with its content, but for the lock and the work folders."""
    files = {path.relative_to(out).as_posix(): path for path in out.rglob("*") if path.is_file()}
    ours = (".betondraw-work-", ".betondraw.lock")
    return {name: path.read_text() for name, path in files.items() if not name.startswith(ours)}


def first_build(out):
    """With one file of the user's, and one output that the user has edited."""
    build(out, a="old", b="old", edited="old")
    (out / "svg/edited").write_text("edited")
    (out / "mine").write_text("mine")
    return everything(out)


def second_build(out):
    build(out, a="new", c="new", edited="new")


@pytest.fixture
def states(tmp_path):
    """The folder before the second build, and after it."""
    before = first_build(tmp_path / "model")
    second_build(tmp_path / "model")
    assert contents(tmp_path / "model") == {
        "a": "new",
        "c": "new",
        "edited": "new",
        "edited (yours)": "edited",
        "mine": "mine",
    }
    return before, everything(tmp_path / "model")


def interfering(action, before_each_call):
    """Runs `action`, with `before_each_call(step)` ahead of each call that changes the disk."""
    steps = count()
    busy = []

    def wrapped(real):
        def call(*arguments, **keywords):
            if not busy:
                busy.append(True)
                try:
                    before_each_call(next(steps))
                finally:
                    busy.clear()
            return real(*arguments, **keywords)

        return call

    with pytest.MonkeyPatch.context() as patch:
        for name in DISK_CALLS:
            patch.setattr(os, name, wrapped(getattr(os, name)))
        action()


def left_by_kills(out, action):
    """A kill runs no clean-up, so it leaves the folder as it stands. This copies the folder at every step."""
    copies = []

    def copy(step):
        copies.append(out.with_name(f"{out.name}-{step}"))
        shutil.copytree(out, copies[-1], ignore=shutil.ignore_patterns("*.lock"))

    interfering(action, copy)
    return copies


def half_swapped(copies):
    return [copy for copy in copies if list(copy.glob("*/journal.json"))]


def test_a_kill_at_any_step_leaves_one_whole_build_for_the_next_to_restore(tmp_path, states):
    out = tmp_path / "out"
    first_build(out)
    copies = left_by_kills(out, lambda: second_build(out))
    assert sum(everything(copy) not in states for copy in copies) > 5
    for copy in copies:
        assert not {"old", "new"} <= set(everything(copy).values())
        folder.restore(copy)
        assert everything(copy) in states
        second_build(copy)
        assert everything(copy) == states[1]
        assert sorted(path.name for path in copy.iterdir()) == [folder.MANIFEST, "mine", "svg"]


def test_a_second_kill_at_any_step_of_the_restoring_loses_nothing(tmp_path, states):
    out = tmp_path / "out"
    first_build(out)
    furthest = half_swapped(left_by_kills(out, lambda: second_build(out)))[-1]
    copies = left_by_kills(furthest, lambda: folder.restore(furthest))
    assert len(copies) > 10
    for copy in copies:
        with pytest.raises(ZeroDivisionError), folder.replacing(copy):
            raise ZeroDivisionError
        assert everything(copy) == states[0]


def test_restoring_spares_a_new_file_that_the_user_has_edited_since_the_kill(tmp_path):
    out = tmp_path / "out"
    first_build(out)
    furthest = half_swapped(left_by_kills(out, lambda: second_build(out)))[-1]
    (furthest / "svg/c").write_text("a day's work")
    folder.restore(furthest)
    assert contents(furthest) == {"a": "old", "b": "old", "c": "a day's work", "edited": "edited", "mine": "mine"}


def test_a_build_whose_input_is_refused_still_restores(tmp_path, states):
    out = tmp_path / "out"
    first_build(out)
    furthest = half_swapped(left_by_kills(out, lambda: second_build(out)))[-1]
    with pytest.raises(betondraw.InputError):
        betondraw.build({"beams": [{"name": "B1"}]}, furthest)
    assert everything(furthest) == states[0]


@pytest.mark.parametrize(
    ("error", "lasting"),
    [
        (OSError(errno.ENOSPC, "disk full"), False),
        (KeyboardInterrupt(), False),
        (PermissionError(errno.EACCES, "in use"), True),  # so that taking the moves back fails too
    ],
)
def test_a_failure_at_any_step_leaves_one_whole_build(tmp_path, states, error, lasting):
    first_build(tmp_path / "count")
    steps = []
    interfering(lambda: second_build(tmp_path / "count"), steps.append)
    assert len(steps) > 20
    for failing in steps:
        out = tmp_path / str(failing)
        first_build(out)

        def fail(step, failing=failing):
            if step == failing or (lasting and step > failing):
                raise error

        try:
            interfering(lambda out=out: second_build(out), fail)
        except OutputError as refusal:
            if "the next build puts them back" in str(refusal):
                assert lasting
                folder.restore(out)
            assert everything(out) == states[0]
        except KeyboardInterrupt:
            assert everything(out) in states
        else:
            assert everything(out) == states[1]


def held_open(monkeypatch, path, times):
    """As on Windows, where a file that a program has open cannot be moved."""
    real = os.replace
    tries = count()

    def replace(source, target):
        if source == path and next(tries) < times:
            raise PermissionError(errno.EACCES, "in use", str(source), None, str(target))
        real(source, target)

    monkeypatch.setattr(os, "replace", replace)


def test_a_file_that_is_held_for_a_moment_is_waited_for(tmp_path, monkeypatch):
    build(tmp_path, a="1", b="1")
    held_open(monkeypatch, tmp_path / "svg/b", times=2)
    build(tmp_path, a="2", b="2")
    assert contents(tmp_path) == {"a": "2", "b": "2"}


def test_a_file_that_stays_open_is_named(tmp_path, monkeypatch):
    build(tmp_path, a="1", b="1")
    held_open(monkeypatch, tmp_path / "svg/b", times=99)
    with pytest.raises(OutputError, match="close it in Excel") as refusal:
        build(tmp_path, a="2", b="2")
    assert str(refusal.value).startswith(f"{tmp_path / 'svg/b'}: ")
    assert contents(tmp_path) == {"a": "1", "b": "1"}


@pytest.mark.skipif(sys.platform != "win32", reason="only Windows refuses to move an open file")
def test_a_file_that_is_really_open_is_named(tmp_path):
    build(tmp_path, a="1", b="1")
    with (tmp_path / "svg/b").open(), pytest.raises(OutputError, match=r"svg\\b: "):
        build(tmp_path, a="2", b="2")
    assert contents(tmp_path) == {"a": "1", "b": "1"}


def test_a_name_that_changes_only_in_case_is_replaced_on_any_disk(tmp_path):
    build(tmp_path, a="1")
    build(tmp_path, A="2")
    assert contents(tmp_path) == {"A": "2"}


HOLDER = """
import sys
from pathlib import Path
from betondraw.export import folder
with folder.replacing(Path(sys.argv[1])) as made:
    (made.staging / "theirs").write_text("half")
    print("writing", flush=True)
    sys.stdin.read()
"""


def test_a_second_build_is_kept_out_until_the_first_has_died(tmp_path, monkeypatch):
    build(tmp_path, a="1")
    with subprocess.Popen(
        [sys.executable, "-c", HOLDER, tmp_path], stdin=subprocess.PIPE, stdout=subprocess.PIPE
    ) as other:
        assert other.stdout.readline().strip() == b"writing"
        with pytest.raises(OutputError, match="another build is writing"):
            build(tmp_path, a="2")
        assert [path.read_text() for path in tmp_path.rglob("theirs")] == ["half"]
        other.kill()
        other.wait()
    monkeypatch.setattr(folder, "_LOCK_SECONDS", 30)  # Windows frees a dead process's lock in its own time
    build(tmp_path, a="3")
    assert contents(tmp_path) == {"a": "3"}


@pytest.mark.skipif(sys.platform == "win32", reason="Windows has no modes")
def test_no_folder_on_the_way_is_private(tmp_path):
    """Python gives a folder of mode 700 an owner-only ACL on Windows, which its files keep when they are moved."""
    before = os.umask(0o002)
    try:
        with folder.replacing(tmp_path / "out") as made:
            assert {stat.S_IMODE(path.stat().st_mode) for path in (made.staging, made.staging.parent)} == {0o775}
            (made.staging / "a").write_text("1")
    finally:
        os.umask(before)
    assert stat.S_IMODE((tmp_path / "out/a").stat().st_mode) == 0o664


def test_a_first_build_that_fails_leaves_no_folder(tmp_path):
    with pytest.raises(ZeroDivisionError), folder.replacing(tmp_path / "out"):
        raise ZeroDivisionError
    assert list(tmp_path.iterdir()) == []


def test_an_edited_manifest_cannot_remove_files_outside(tmp_path):
    build(tmp_path / "out", a="1")
    (tmp_path / "precious").write_text("1")
    manifest = json.loads((tmp_path / "out" / folder.MANIFEST).read_text())
    manifest["files"]["../precious"] = manifest["files"]["svg/a"]
    (tmp_path / "out" / folder.MANIFEST).write_text(json.dumps(manifest))
    build(tmp_path / "out", b="2")
    assert (tmp_path / "precious").exists()
