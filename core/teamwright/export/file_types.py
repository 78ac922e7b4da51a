"""What to call a type of file. An extension that is not listed here still works."""

_LABELS = {".txt": "Text", ".xlsx": "Excel"}
_MEDIA_TYPES = {
    ".csv": "text/csv",
    ".html": "text/html",
    ".pdf": "application/pdf",
    ".txt": "text/plain",
    ".xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
    ".zip": "application/zip",
}


def label(extension: str) -> str:
    return _LABELS.get(extension, extension.lstrip(".").upper())


def media_type(extension: str) -> str:
    return _MEDIA_TYPES.get(extension, "application/octet-stream")
