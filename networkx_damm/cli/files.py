"""Output files: checked before the work, and replaced whole or not at all."""

import os
import secrets
import shutil
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path


def check_outputs(paths: Iterable[str], inputs: Iterable[str] = ()) -> None:
    """Refuse any path that cannot be written, or that leads to an input or to another output."""
    taken = dict.fromkeys(inputs, "the input")
    for path in paths:
        target = _target(path)
        with _blaming(path):
            for other, role in taken.items():
                if _same(target, _target(other)):
                    raise ValueError(f"{path} is the same file as {role}. Choose another name.")
            if path.endswith(("/", os.sep)) or (target.exists() and not target.is_file()):
                raise ValueError(f"{path} is a folder or a device. Name a file.")
            if target.exists() and not os.access(target, os.W_OK):
                raise ValueError(f"{path} is read-only. Choose another name.")
            if not target.parent.is_dir():
                raise ValueError(f"cannot write {path}: its folder does not exist. Create it.")
            # Only a trial tells: permission bits miss read-only disks and access lists.
            # The name is tried too, since exists() need not report one that is too long.
            for probe in [_beside(target)] + [target] * (not target.exists()):
                probe.touch(exist_ok=False)
                probe.unlink()
        taken[path] = path


def write_files(contents: Mapping[str, bytes]) -> None:
    """Write every file under a temporary name, and only then move them into place."""
    drafts = {path: _beside(_target(path)) for path in contents}
    try:
        for path, draft in drafts.items():
            with _blaming(path), open(draft, "xb") as file:
                if os.path.exists(path):
                    shutil.copymode(path, draft)
                file.write(contents[path])
                file.flush()
                os.fsync(file.fileno())
        for path, draft in drafts.items():
            with _blaming(path):
                draft.replace(_target(path))
    finally:
        for draft in drafts.values():
            draft.unlink(missing_ok=True)


def _target(path: str) -> Path:
    """Follow links, so that a link is written through and not replaced."""
    return Path(os.path.realpath(path))


def _same(one: Path, other: Path) -> bool:
    return one == other or (one.exists() and other.exists() and one.samefile(other))


def _beside(target: Path) -> Path:
    return target.with_name(f".networkx-damm-{secrets.token_hex(6)}.tmp")


@contextmanager
def _blaming(path: str) -> Iterator[None]:
    """Name the user's path in an error, rather than the temporary one."""
    try:
        yield
    except OSError as error:
        raise OSError(f"cannot write {path}: {error.strerror or error}.") from None
