"""Only a file that this tool wrote, and that nobody has changed since, is ever replaced."""

import hashlib
import itertools
from collections.abc import Collection, Iterable
from pathlib import Path

from codes.errors import InputError
from dse.storage import files


def checksum(content: Path | bytes) -> str:
    if isinstance(content, bytes):
        return hashlib.sha256(content).hexdigest()
    with content.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


def claim_folder(folder: Path, is_ours: bool, ignored: Collection[str] = ()) -> None:
    """Make sure that a folder is new, one of ours, or empty but for these names and what a killed run left."""
    if folder.exists() and not folder.is_dir():
        raise InputError(f"{folder} is a file: --out needs a folder")
    names = [each.name for each in folder.iterdir()] if folder.exists() and not is_ours else []
    if any(name not in ignored and not (name.startswith(".") and name.endswith(files.DRAFT)) for name in names):
        raise InputError(f"{folder} holds other files, so it is left alone: choose another --out")


def write_new(path: Path, content: str) -> None:
    """For a file that is the user's from the start, such as a copy to edit."""
    if path.exists() and (not path.is_file() or path.read_bytes() != files.encoded(content)):
        raise InputError(f"{path} exists, so it is left alone: choose another --out, or delete it")
    files.write(path, content)


def keep_copy(path: Path) -> Path:
    """Of a file that only looks like one of ours, before it is replaced."""
    content = path.read_bytes()
    names = (path.with_name(f"{path.name}.{number}.bak") for number in itertools.count(1))
    copy = next(each for each in names if not each.exists() or each.read_bytes() == content)
    files.write(copy, content)
    return copy


class Folder:
    """A folder of results, with a list of the checksums of what was written there.

    A file is listed before it is put in place, so a run that is killed at any moment can be run again.
    """

    def __init__(self, path: Path, listing: str, inputs: Iterable[Path] = (), adopted: Iterable[str] = ()) -> None:
        """Where there is no list, as in release 0.1.0, `adopted` names the files that look like ours."""
        self.path, self._listing = path, path / listing
        self._inputs = {each.resolve() for each in inputs}
        self._adopted = set() if self._listing.exists() else {(checksum(path / name), name) for name in adopted}
        self._written: set[str] = set()
        self.notes: list[str] = []

    def check(self, names: Iterable[str]) -> None:
        """Refuse, before the work, if one of these is not ours to replace."""
        for name in names:
            if (self.path / name).resolve() in self._inputs:
                raise InputError(
                    f"{self.path / name} is an input of this command, so it is left alone: choose another --out"
                )
            if not self._is_free(name):
                raise InputError(
                    f"{self.path / name} has been edited, or was not written by ldpc-dse, so it is left alone:"
                    " move it, or choose another --out"
                )

    def write(self, name: str, content: str | bytes) -> None:
        """If the name has been taken by the user, it goes beside that file, with a note."""
        data = files.encoded(content)
        files.write(self.path / self._place_for(name, checksum(data)), data)

    def move_in(self, name: str, draft: Path) -> None:
        draft.replace((self.path / self._place_for(name, checksum(draft))).resolve())

    def remove_stale(self, kept: Collection[str] = ()) -> None:
        """Remove what an earlier run wrote and this one did not."""
        for name in {name for _, name in self._listed()} - self._written - set(kept):
            if self._is_free(name):
                (self.path / name).unlink(missing_ok=True)

    def tidy(self) -> None:
        """Leave in the list only the files as they are now."""
        self._save({entry for entry in self._listed() if self._entry(entry[1]) == entry})

    def _place_for(self, name: str, digest: str) -> str:
        wanted = Path(name)
        others = (wanted.with_stem(f"{wanted.stem}-new{number or ''}").as_posix() for number in itertools.count())
        place = next(
            each
            for each in itertools.chain([name], others)
            if self._is_free(each) or self._entry(each) == (digest, each)
        )
        if place != name:
            self.notes.append(
                f"{self.path / name} is your own now, so it is left alone: this run wrote {place} instead"
            )
        self._save(self._listed() | {(digest, place)})
        self._written.add(place)
        return place

    def _entry(self, name: str) -> tuple[str, str] | None:
        return (checksum(self.path / name), name) if (self.path / name).is_file() else None

    def _is_free(self, name: str) -> bool:
        return not (self.path / name).exists() or self._entry(name) in self._listed()

    def _listed(self) -> set[tuple[str, str]]:
        """An input is the user's, whoever wrote it. A name that leads out of the folder counts for nothing."""
        lines = self._listing.read_text("utf-8", "replace").splitlines() if self._listing.exists() else []
        entries = self._adopted | {(line[:64], line[66:]) for line in lines}
        inside = [entry for entry in entries if not Path(entry[1]).is_absolute() and ".." not in Path(entry[1]).parts]
        return {entry for entry in inside if (self.path / entry[1]).resolve() not in self._inputs}

    def _save(self, entries: set[tuple[str, str]]) -> None:
        if copies := [keep_copy(self.path / name) for _, name in sorted(self._adopted)]:
            self.notes.append(
                f"{self.path} had no checksums to show an edit, so its {len(copies)} earlier files are kept as copies,"
                f" such as {copies[-1].name}"
            )
        files.write(self._listing, "".join(f"{digest}  {name}\n" for digest, name in sorted(entries)))
        self._adopted = set()
