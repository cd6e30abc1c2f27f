"""From a file to the bytes of the one table in it, through any gzip and zip layers."""

import gzip
import io
import zipfile
import zlib
from pathlib import Path, PurePosixPath
from typing import IO

from krillflow.errors import InputError
from krillflow.tables import limits

_TABLES = {".csv", ".tsv", ".tab", ".xlsx", ".parquet", ".gz", ".zip"}
_DAMAGE = (OSError, EOFError, zlib.error, zipfile.BadZipFile, RuntimeError, UnicodeError)


def is_zip(content: bytes) -> bool:
    """Whether the bytes are a zip archive, as a workbook also is."""
    return content.startswith((b"PK\x03\x04", b"PK\x05\x06"))


def _read(stream: IO[bytes] | gzip.GzipFile, limit: int, what: str) -> bytes:
    """Read to the end, without trusting the size that the stream declares."""
    buffer = io.BytesIO()
    while block := stream.read(1 << 22):
        buffer.write(block)
        limits.check(buffer.tell(), limit, what)
    return buffer.getvalue()


def _member(archive: zipfile.ZipFile, prefer: str) -> zipfile.ZipInfo:
    """The file called `prefer`, or else the archive's only table."""
    files = {
        path: info
        for info in archive.infolist()
        if not info.is_dir() and not (path := PurePosixPath(info.filename)).name.startswith(".")
    }
    choices = (
        [path for path in files if path.name.lower() == prefer]
        or [path for path in files if prefer and path.suffix.lower() == ".zip"]
        or [path for path in files if path.suffix.lower() in _TABLES]
        or list(files)
    )
    if len(choices) != 1:
        held = ", ".join(repr(str(path)) for path in choices[:8]) or "no file"
        raise InputError(f"the archive must hold one table, and holds {held}; unpack it first")
    return files[choices[0]]


def _inner(content: bytes, prefer: str) -> bytes | None:
    """What an archive holds, or None if `content` is not one."""
    if content.startswith(b"\x1f\x8b"):
        with gzip.GzipFile(fileobj=io.BytesIO(content)) as stream:
            return _read(stream, limits.UNPACKED_BYTES, "bytes once unpacked")
    if not is_zip(content):
        return None
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        if "mimetype" in archive.namelist():
            raise InputError("an OpenDocument file cannot be read; save it as .xlsx or .csv")
        if "[Content_Types].xml" in archive.namelist():
            size = sum(info.file_size for info in archive.infolist())
            limits.check(size, limits.WORKBOOK_BYTES, "bytes in an unpacked workbook")
            return None
        member = _member(archive, prefer)
        limits.check(member.file_size, limits.UNPACKED_BYTES, "bytes once unpacked")
        with archive.open(member) as packed:
            return _read(packed, limits.UNPACKED_BYTES, "bytes once unpacked")


def unpack(path: Path, prefer: str = "") -> bytes:
    """The bytes of the table in a file. `prefer` names the one to take from a zip of several."""
    try:
        limits.check(path.stat().st_size, limits.FILE_BYTES, "bytes in a file")
        with path.open("rb") as stream:
            content = _read(stream, limits.FILE_BYTES, "bytes in a file")
    except OSError as error:
        raise InputError(f"cannot be read: {error.strerror}") from None
    for _ in range(limits.ARCHIVE_DEPTH + 1):
        try:
            inner = _inner(content, prefer)
        except _DAMAGE as error:
            raise InputError(f"the archive is damaged, cut off or encrypted ({error})") from None
        if inner is None:
            return content
        content = inner
    raise InputError(f"archives are nested more than {limits.ARCHIVE_DEPTH} deep")
