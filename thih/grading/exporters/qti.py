"""A sheet as a QTI 1.2 package, in the form that Canvas imports. Each question is an essay, as for Moodle."""

from __future__ import annotations

import hashlib
import io
import zipfile
from xml.etree.ElementTree import Element

from thih.grading.exercises import Exercise, Question, Sheet
from thih.grading.exporters.questions import document, element, exported_html, variant_names
from thih.grading.exporters.tables import number
from thih.grading.references import reference

_QTI = "http://www.imsglobal.org/xsd/ims_qtiasiv1p2"
_PACKAGE = "http://www.imsglobal.org/xsd/imscp_v1p1"


def to_qti(sheet: Sheet) -> bytes:
    """The same sheet gives the same bytes. Canvas may replace a quiz by another with its identifier."""
    asked = [reference(e, q) for e in sheet.exercises for q in e.questions]
    quiz = "thih" + hashlib.sha256(repr([sheet.title, asked]).encode()).hexdigest()[:24]
    path = f"{quiz}/{quiz}.xml"
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w") as package:
        for name, root in ("imsmanifest.xml", _manifest(quiz, path)), (path, _assessment(sheet, quiz)):
            member = zipfile.ZipInfo(name)
            member.external_attr = 0o100644 << 16
            package.writestr(member, document(root), zipfile.ZIP_DEFLATED)
    return data.getvalue()


def _manifest(quiz: str, path: str) -> Element:
    manifest = Element("manifest", identifier=f"{quiz}_manifest", xmlns=_PACKAGE)
    element(manifest, "organizations")
    resource = element(manifest, "resources/resource", identifier=quiz, type="imsqti_xmlv1p2", href=path)
    element(resource, "file", href=path)
    return manifest


def _assessment(sheet: Sheet, quiz: str) -> Element:
    root = Element("questestinterop", xmlns=_QTI)
    section = element(
        element(root, "assessment", ident=quiz, title=sheet.title), "section", ident="root_section"
    )
    for index, exercise in enumerate(sheet.exercises, 1):
        parent = section if len(exercise.questions) == 1 else _group(section, exercise, f"{quiz}_{index}")
        for variant, (name, question) in enumerate(variant_names(exercise), 1):
            _essay(element(parent, "item", ident=f"{quiz}_{index}_{variant}", title=name), exercise, question)
    return root


def _group(section: Element, exercise: Exercise, identifier: str) -> Element:
    """Canvas draws one of its questions for each student."""
    group = element(section, "section", ident=identifier, title=f"Exercise {exercise.id}")
    selection = element(group, "selection_ordering/selection")
    element(selection, "selection_number", "1")
    element(selection, "selection_extension/points_per_item", number(exercise.points))
    return group


def _essay(item: Element, exercise: Exercise, question: Question) -> None:
    metadata = element(item, "itemmetadata/qtimetadata")
    for label, entry in ("question_type", "essay_question"), ("points_possible", number(exercise.points)):
        field = element(metadata, "qtimetadatafield")
        element(field, "fieldlabel", label)
        element(field, "fieldentry", entry)
    presentation = element(item, "presentation")
    element(presentation, "material/mattext", exported_html(exercise, question), texttype="text/html")
    response = element(presentation, "response_str", ident="response1", rcardinality="Single")
    element(response, "render_fib/response_label", ident="answer1", rshuffle="No")
    processing = element(item, "resprocessing")
    element(processing, "outcomes/decvar", varname="SCORE", vartype="Decimal", minvalue="0", maxvalue="100")
    element(element(processing, "respcondition", **{"continue": "No"}), "conditionvar/other")
