from lsprotocol import types

from mpl_core.features.signature_help import ShownParameter, signature_help
from mpl_lsp.protocol.markup import markup
from mpl_lsp.server import Server
from mpl_lsp.view import View

_OPTIONS = types.SignatureHelpOptions(["(", ",", "|"], retrigger_characters=[">", ")"])
_CLIENT = "text_document.signature_help.signature_information"


def register(server: Server) -> None:
    @server.about_document(types.TEXT_DOCUMENT_SIGNATURE_HELP, _OPTIONS)
    def respond(view: View, parameters: types.SignatureHelpParams) -> types.SignatureHelp | None:
        found = signature_help(view.snapshot, view.offset(parameters.position))
        if found is None:
            return None
        formats = server.capability(f"{_CLIENT}.documentation_format")
        has_offsets = server.capability(f"{_CLIENT}.parameter_information.label_offset_support")
        label, length = found.label, view.session.positions.length

        def words(note: str = "", comment: str = "") -> types.MarkupContent | str | None:
            content = markup(formats, [], [note], comment)
            return (content if formats else content.value) if note or comment else None

        def information(parameter: ShownParameter) -> types.ParameterInformation:
            start, end = parameter.span
            return types.ParameterInformation(
                (length(label[:start]), length(label[:end])) if has_offsets else label[start:end],
                words(note=parameter.note),
            )

        signature = types.SignatureInformation(
            label,
            words(comment=found.comment),
            [information(parameter) for parameter in found.parameters],
        )
        # Leaving it out would mean the first parameter.
        active = len(found.parameters) if found.active is None else found.active
        return types.SignatureHelp([signature], 0, active)
