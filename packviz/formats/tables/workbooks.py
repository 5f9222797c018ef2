"""The visible sheets of a spreadsheet's file."""

import io
import warnings
import zipfile

from packviz.common.bulk import in_bulk
from packviz.common.errors import InputError
from packviz.formats.tables.sheets import TableSheet

LARGEST_UNPACKED = 200 * 2**20


@in_bulk()
def sheets_of_workbook(data: bytes) -> list[TableSheet]:
    """The visible sheets of an xlsx or ods file. A formula has the value that it was saved with."""
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            if sum(member.file_size for member in archive.infolist()) > LARGEST_UNPACKED:
                raise InputError(f"unpacks to more than {LARGEST_UNPACKED // 2**20} MB")
            with warnings.catch_warnings(action="ignore"):  # About styles, which we do not need.
                return _sheets_in(archive, data)
    except (InputError, ImportError):
        raise
    except Exception:  # The libraries raise whatever their parsers do.
        raise InputError("this is no xlsx or ods workbook, or a damaged one") from None


def _sheets_in(archive: zipfile.ZipFile, data: bytes) -> list[TableSheet]:
    """Reads the archive as ods or xlsx. Their libraries are slow to import, so only one is."""
    if "content.xml" in archive.namelist():
        from packviz.formats.tables.ods import sheets_of_ods

        return sheets_of_ods(archive, data)
    from packviz.formats.tables.xlsx import sheets_of_xlsx

    return sheets_of_xlsx(archive, data)
