"""Made-up submissions, and the zips that they come in."""

import io
import json
import zipfile

from packviz import Instance

SMALL = Instance((10, 10), [(6, 6), (4, 4), (5, 3)], name="small")
"""Its items fit into one bin."""
LARGE = Instance((20, 20), [(15, 15), (12, 12)], name="large")
"""Its items need a bin each."""


def packing(*bins):
    """A packing as plain JSON. Each bin is a list of (item, x, y), perhaps with a size."""

    def placed(item, x, y, *size):
        return {"item": item, "position": [x, y]} | ({"size": size} if size else {})

    return json.dumps({"layout": [{"items": [placed(*each) for each in bin]} for bin in bins]})


ONE_BIN = packing([(0, 0, 0), (1, 6, 0), (2, 0, 6)])
TWO_BINS = packing([(0, 0, 0), (1, 6, 0)], [(2, 0, 0)])
OVERLAPPING = packing([(0, 0, 0), (1, 5, 0), (2, 0, 6)])
SHRUNK = packing([(0, 0, 0, 1, 1), (1, 6, 0), (2, 0, 6)])
FOR_LARGE = packing([(0, 0, 0)], [(1, 0, 0)])


def zipped(files, compression=zipfile.ZIP_DEFLATED):
    """The bytes of a zip of these contents, by their names or `ZipInfo`s."""
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w", compression) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return data.getvalue()


def write_files(folder, files):
    """Writes contents by their names, of which one that ends in a slash is an empty folder."""
    for name, content in files.items():
        path = folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        if name.endswith("/"):
            path.mkdir()
        else:
            path.write_bytes(content.encode() if isinstance(content, str) else content)
    return folder
