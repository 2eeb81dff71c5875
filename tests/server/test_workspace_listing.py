"""The one list of the workspace's files: fresh, bounded and cancellable."""

import asyncio
import os
import shutil

import pytest

from mpl_lsp.workspace import listing
from mpl_lsp.workspace.listing import Listing
from tests.support.project import MAIN


def make(root, *names):
    for name in names:
        (root / name).parent.mkdir(parents=True, exist_ok=True)
        (root / name).mkdir() if name.endswith("/") else (root / name).touch()


def age(root):
    for folder, _, _ in os.walk(root):
        os.utime(folder, (0, 0))


async def names(files, root, **options):
    return sorted(os.path.relpath(name, root) for name in await files.files([str(root)], **options))


@pytest.fixture
def read(monkeypatch):
    """The folders that get listed."""
    folders, scandir = [], os.scandir
    monkeypatch.setattr(os, "scandir", lambda name: folders.append(name) or scandir(name))
    return folders


async def test_it_follows_the_disk_without_being_told(tmp_path):
    files, root = Listing(), tmp_path / "root"
    make(root, "a.mpl", "b/c/D.MPL", "e/f/", ".git/x.mpl", "node_modules/y.mpl", "z.txt")
    make(tmp_path, "one/1.mpl", "two/2.mpl")
    age(tmp_path)
    assert await names(files, root) == ["a.mpl", "b/c/D.MPL"]
    make(root, "e/f/g/new.mpl")
    (root / "b").rename(root / "moved")
    (root / "a.mpl").unlink()
    for link in ("first", "second"):
        (root / link).symlink_to("../one")
    found = await names(files, root)
    assert [os.path.basename(name) for name in found if "1" in name] == ["1.mpl"]
    assert [name for name in found if "1" not in name] == ["e/f/g/new.mpl", "moved/c/D.MPL"]
    (root / "first").unlink()
    (root / "first").symlink_to("../two")
    shutil.rmtree(root / "e")
    assert await names(files, root) == ["first/2.mpl", "moved/c/D.MPL", "second/1.mpl"]
    assert await names(files, tmp_path / "two") == ["2.mpl"]


async def test_a_folder_is_read_again_only_if_it_changed(tmp_path, read):
    files = Listing()
    make(tmp_path, "a/x.mpl", *[f"b/{number}/" for number in range(20)])
    age(tmp_path)
    await names(files, tmp_path)
    make(tmp_path, "a/y.mpl")
    read.clear()
    assert await names(files, tmp_path) == ["a/x.mpl", "a/y.mpl"]
    assert read == [str(tmp_path / "a")]


async def test_among_many_folders_a_first_program_is_found_by_news_in_turn_or_thoroughly(tmp_path):
    files = Listing()
    make(tmp_path, *[f"{number:04}/" for number in range(1750)])
    age(tmp_path)
    await names(files, tmp_path)
    make(tmp_path, "1749/told.mpl", "1748/untold.mpl")
    files.touch(str(tmp_path / "1749/told.mpl"))
    assert await names(files, tmp_path) == ["1749/told.mpl"]
    assert [await names(files, tmp_path) for _ in range(3)][-1] == [
        "1748/untold.mpl",
        "1749/told.mpl",
    ]
    make(tmp_path, *[f"{number:04}/new.mpl" for number in range(0, 1750, 50)])
    assert len(await names(files, tmp_path, thorough=True)) == 37


@pytest.mark.parametrize(("limit", "value"), [("MOST_FOLDERS", 3), ("MOST_FILES", 3)])
async def test_past_a_limit_the_nearest_are_kept(tmp_path, monkeypatch, limit, value):
    monkeypatch.setattr(listing, limit, value)
    files = Listing()
    make(tmp_path, "1.mpl", "a/2.mpl", "b/3.mpl")
    assert len(await names(files, tmp_path)) == 3 and files.is_complete
    make(tmp_path, "a/deep/4.mpl")
    assert await names(files, tmp_path) == ["1.mpl", "a/2.mpl", "b/3.mpl"]
    assert not files.is_complete


async def test_cancelled_walks_stop_and_the_next_goes_on_from_there(tmp_path, monkeypatch, read):
    monkeypatch.setattr(listing, "_SLICE_SECONDS", 0)
    files = Listing()
    make(tmp_path, *[f"{number}/x.mpl" for number in range(50)])
    age(tmp_path)
    read.clear()
    walks = [asyncio.create_task(names(files, tmp_path)) for _ in range(3)]
    while len(read) < 10:
        await asyncio.sleep(0)
    for walk in walks:
        walk.cancel()
    for _ in range(200):
        await asyncio.sleep(0)
    assert len(read) < 15
    assert len(await names(files, tmp_path)) == 50
    assert len(read) == 51


def test_a_search_sees_a_file_that_has_just_been_made(project):
    project.start()
    assert project.referrers() == {"main.mpl"}
    project.write({"a/b/new.mpl": MAIN.replace("Lib", '"../../Lib.mpl" : Lib')})
    (project.folder / "main.mpl").unlink()
    assert project.referrers() == {"a/b/new.mpl"}


def test_the_user_is_told_when_the_list_is_cut_short(project):
    make(project.folder, *[f"many/{number}.mpl" for number in range(listing.MOST_FILES)])
    project.start(initializationOptions={"diagnostics": {"unopenedFiles": False}})
    assert project.referrers() == {"main.mpl"}
    (warning,) = project.messages()
    assert "10,000 MPL files" in warning
