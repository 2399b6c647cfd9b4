"""Sound files of types that are not read: what each is, and how to get its readings in."""

import re

from standards.engine.text import Text
from trials.importing.spreadsheets.filetypes.xmlparts import Archive

PASSWORD = Text("文件设有密码。请另存一份不带密码的。", "The file has a password. Save a copy without it.")

_COPY = Text(
    "请把其中的表格复制到 Excel 或 WPS 表格中，保存为 xlsx 后再导入。",
    "Copy its table into Excel or WPS, and save that as xlsx.",
)
_SAVE = Text("请另存或导出为 xlsx 或 CSV。", "Save or export it as xlsx or CSV.")
_TYPE = Text(
    "请导入原始的电子表格，或在记录表中录入读数；此文件可作为附件上传。",
    "Import the spreadsheet that it was made from, or type its readings on the sheet and attach it there.",
)
_UNPACK = Text("请先解压，再导入其中的表格。", "Unpack it, and import the spreadsheet inside.")


def _named(zh: str, en: str, advice: Text) -> Text:
    return Text("这是{kind}，不能直接导入。{advice}", "This is {kind}, which Tilth does not read. {advice}").format(
        kind=Text(zh, en), advice=advice
    )


WORD = _named(" Word 或 WPS 文字文档", "a Word or WPS Writer document", _COPY)
OTHER_XML = _named("其他程序的 XML 文件", "another program's XML file", _SAVE)
_SLIDES = _named(" PowerPoint 或 WPS 演示文稿", "a PowerPoint or WPS presentation", _COPY)
_OPEN_DOCUMENT = _named(" OpenDocument 文档（odt 等）", "an OpenDocument text or presentation", _COPY)
_ARCHIVE = _named("压缩包", "an archive of files (zip, rar or the like)", _UNPACK)
_LOCKED = Text(
    "文件已被单位的加密软件加密。请先解密，再导入。",
    "The file is encrypted by your organisation's security software. Have it decrypted first.",
)
_BY_BEGINNING = {
    rb"\s*%PDF-": _named(" PDF 文件", "a PDF", _TYPE),
    rb"\{\\rtf": _named(" Word 的 RTF 文档", "a Word document in RTF", _COPY),
    rb"\x89PNG|\xff\xd8\xff|GIF8[79]a|BM....\0{4}|II\*\0|MM\0\*|RIFF....WEBP|....ftyp(?:hei|mif1|avif)": _named(
        "图片", "a picture", _TYPE
    ),
    rb"Rar!\x1a|7z\xbc\xaf|\x1f\x8b|\xfd7zXZ|BZh[1-9]1AY|PK\x05\x06|.{257}ustar[\0 ]": _ARCHIVE,
    rb"TDS[mh].\0": _named(" LabVIEW 的 TDMS 文件", "a LabVIEW TDMS file", _SAVE),
    rb"%TSD-Header|.{0,40}E-SafeNet\0": _LOCKED,
}
_BY_PART = {
    "word/document.xml": WORD,
    "ppt/presentation.xml": _SLIDES,
    "xl/workbook.bin": _named(" Excel 二进制工作簿（xlsb）", "an Excel binary workbook (xlsb)", _SAVE),
    "index/document.iwa": _named("苹果 Numbers 或 Pages 文件", "an Apple Numbers or Pages file", _SAVE),
    "ofd.xml": _named(" OFD 版式文件", "an OFD document", _TYPE),
    "content.xml": _OPEN_DOCUMENT,
}
_BY_STREAM = {"WordDocument": WORD, "PowerPoint Document": _SLIDES}


def by_beginning(content: bytes) -> Text | None:
    return next((cause for start, cause in _BY_BEGINNING.items() if re.match(start, content[:300], re.DOTALL)), None)


def in_archive(archive: Archive) -> Text | None:
    """None for what may be an xlsx."""
    if cause := next((cause for part, cause in _BY_PART.items() if part in archive), None):
        return cause
    return None if "_rels/.rels" in archive or "xl/workbook.xml" in archive else _ARCHIVE


def in_container(content: bytes) -> Text | None:
    """For a file that begins as an xls does, and has turned out to be none."""
    return next((cause for name, cause in _BY_STREAM.items() if name.encode("utf-16-le") in content), None)
