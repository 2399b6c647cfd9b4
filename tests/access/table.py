"""Who may use each route. Written from what the product promises, not from the views' own marks."""

from typing import NamedTuple

TECHNICIAN, SUPERVISOR, OPERATOR, MAKER = {"technician"}, {"supervisor"}, {"operator"}, {"manufacturer"}
ADMIN = {"admin", "operator"}
KEEPERS = SUPERVISOR | ADMIN
STAFF = TECHNICIAN | KEEPERS
SIGNED_IN = STAFF | MAKER
PUBLIC = SIGNED_IN | {"anonymous"}


class Row(NamedTuple):
    routes: list[str]
    # The thing in the address. Those of the station are closed to outsiders whatever their role.
    subject: str | None
    methods: dict[str, set[str]]


def row(routes, subject=None, **methods):
    """A name that begins with + stands for both the page and the API route of that name."""
    names = [[name[1:], f"api:{name[1:]}"] if name.startswith("+") else [name] for name in routes.split()]
    return Row([name for both in names for name in both], subject, methods)


def form(routes, who, subject=None):
    return row(routes, subject, GET=who, POST=who)


TABLE = [
    # Open to all
    row("health api-documentation api:schema device csrf-token service-worker manifest", GET=PUBLIC),
    row("connect root-certificate", GET=PUBLIC),
    row("app-file", "public file", GET=PUBLIC),
    form("login login-code first-start password-forgotten password-link", PUBLIC),
    row("logout language api:first-start api:password-forgotten api:password-link", POST=PUBLIC),
    form("+verify", PUBLIC, "public token"),
    # One's own account
    row("home api:account +account-history api:notices", GET=SIGNED_IN),
    form("account account-password account-two-step account-two-step-confirm account-tokens", SIGNED_IN),
    form("notices api:tokens", SIGNED_IN),
    row("api:account-mail api:account-password api:notices-read", POST=SIGNED_IN),
    row("api:account-two-step-begin api:account-two-step-confirm api:account-two-step-turn-off", POST=SIGNED_IN),
    form("account-signature", TECHNICIAN | SUPERVISOR),
    row("api:account-signature", GET=TECHNICIAN | SUPERVISOR, PUT=TECHNICIAN | SUPERVISOR),
    row("account-signature-picture", GET=TECHNICIAN | SUPERVISOR),
    row("api:account-signature-remove", POST=TECHNICIAN | SUPERVISOR),
    row("notice", "technician's notice", GET=TECHNICIAN),
    row("token-revoke", "technician's token", POST=TECHNICIAN | ADMIN),
    row("api:token", "technician's token", DELETE=TECHNICIAN | ADMIN),
    # Inspections
    row("inspections", GET=STAFF),
    row("api:inspections", GET=SIGNED_IN),
    row("api:designation", POST=SIGNED_IN),
    form("inspection-new", TECHNICIAN),
    row("api:import api:doubts", POST=TECHNICIAN),
    row("inspection inspection-result inspection-history api:record api:audit api:signatures", "approved", GET=STAFF),
    row("inspection-margins api:margins inspection-documents api:sampling", "approved", GET=STAFF),
    row("inspection-figure", "figure", GET=STAFF),
    row("inspection-history-entry", "audit entry", GET=STAFF),
    row("api:inspection", "draft", GET=SIGNED_IN, PATCH=TECHNICIAN),
    row("api:result api:progress api:standing overview-machine", "approved", GET=SIGNED_IN),
    row("api:result", "draft", GET=STAFF),
    form("inspection-setup", TECHNICIAN, "draft"),
    row("api:submit api:adopt-edition inspection-adopt-edition", "draft", POST=TECHNICIAN),
    row("api:reinspect inspection-reinspect", "approved", POST=TECHNICIAN),
    row("api:review api:approve api:return api:void api:amend api:drop-amendment", "draft", POST=SUPERVISOR),
    form("inspection-return inspection-void", SUPERVISOR, "draft"),
    row("inspection-sampling", "draft", GET=STAFF, POST=TECHNICIAN),
    row("api:sampling-lot api:sampling-draw api:sampling-seal api:sampling-swap", "draft", POST=TECHNICIAN),
    form("inspection-sample-return", TECHNICIAN | SUPERVISOR, "approved"),
    row("api:sample-return", "approved", GET=STAFF, POST=TECHNICIAN | SUPERVISOR),
    # Readings and attachments
    row("entry entry-layout", "draft", GET=STAFF),
    row("api:readings api:attachments", "draft", GET=STAFF, POST=TECHNICIAN),
    row("api:handover", POST=TECHNICIAN),
    row("api:losses", POST=STAFF),
    row("api:entry-history", "draft", GET=STAFF),
    row("api:attachment api:attachment-preview", "attachment", GET=STAFF),
    row("api:attachment-caption api:attachment-removal", "attachment", POST=TECHNICIAN),
    row("api:start api:facts", "draft", POST=TECHNICIAN),
    row("device-stock device-registers", GET=TECHNICIAN),
    row("device-standard", "public standard", GET=TECHNICIAN),
    # Spreadsheets
    row("inspections-export +workbook-template", GET=STAFF),
    row("api:inspections-export", GET=SIGNED_IN),
    form("inspection-from-file", TECHNICIAN),
    row("api:from-file", POST=TECHNICIAN),
    row("inspection-imports api:imports", "draft", GET=STAFF, POST=TECHNICIAN),
    row("inspection-workbook api:workbook inspection-record", "draft", GET=STAFF),
    row("inspection-import", "draft's import", GET=STAFF, POST=TECHNICIAN),
    row("inspection-from-file-outcome", "import", GET=TECHNICIAN, POST=TECHNICIAN),
    row("+import-source", "import", GET=STAFF),
    row("api:file-import", "import", GET=STAFF, PATCH=TECHNICIAN),
    row("api:import-confirm", "import", POST=TECHNICIAN),
    row("+import-layouts", GET=STAFF),
    row("import-layout-forget", "layout", POST=STAFF),
    row("api:import-layout", "layout", DELETE=STAFF),
    # Documents
    row("+reports", GET=SIGNED_IN),
    row("+report +issued-report +issued-certificate", "report", GET=SIGNED_IN),
    row("api:report-pdf api:certificate-pdf", "approved", GET=SIGNED_IN),
    row("+inspection-preview +inspection-blank-forms +inspection-raw-records", "draft", GET=STAFF),
    row("+inspection-dossier +inspection-sampling-form", "draft", GET=STAFF),
    form("inspection-amend", SUPERVISOR, "approved"),
    form("report-withdraw", SUPERVISOR, "report"),
    row("api:report-withdraw", "report", POST=SUPERVISOR),
    form("report-settings report-key api:signing-keys", ADMIN),
    row("report-key-generate api:signing-key-generate", POST=ADMIN),
    row("api:report-settings", GET=ADMIN, PATCH=ADMIN),
    row("api:report-logo api:report-seal api:report-accreditation_mark", PUT=ADMIN, DELETE=ADMIN),
    form("next-number", ADMIN),
    row("api:next-number", GET=ADMIN, PUT=ADMIN),
    form("stamp-authority", OPERATOR),
    row("stamp-authority-remove", POST=OPERATOR),
    row("api:stamp-authority", GET=OPERATOR, PUT=OPERATOR, DELETE=OPERATOR),
    row("api:earlier-reasons", "draft", GET=STAFF),
    row("report-picture", "logo", GET=ADMIN),
    row("+lost-reports", GET=STAFF),
    form("lost-report-withdraw", SUPERVISOR, "lost report"),
    row("api:lost-report-withdraw", "lost report", POST=SUPERVISOR),
    form("restores api:restore-checklist", ADMIN),
    row("api:restores", GET=ADMIN),
    row("api:restore-ended-report", POST=ADMIN),
    # Accreditation and authorisations
    form("accreditation authorisations", ADMIN),
    row("api:accreditation", GET=ADMIN, PATCH=ADMIN),
    row("scope-edition", "unpublished edition", POST=ADMIN),
    row("api:scope-edition", "unpublished edition", PUT=ADMIN, DELETE=ADMIN),
    form("person-authorisations", ADMIN, "person"),
    row("api:authorisations", GET=STAFF, POST=ADMIN),
    row("api:authorisations-revoke", POST=ADMIN),
    row("api:issuance", "draft", GET=STAFF),
    # Instruments
    row("instruments", GET=STAFF),
    row("api:instruments", GET=STAFF, POST=KEEPERS),
    form("instrument-new", KEEPERS),
    row("instrument", "instrument", GET=STAFF),
    row("instrument-reports api:instrument-reports api:instrument-reports-export", "instrument", GET=STAFF),
    row("api:instrument", "instrument", GET=STAFF, PATCH=KEEPERS),
    form("instrument-edit instrument-retire instrument-reinstate calibration-new", KEEPERS, "instrument"),
    row("api:instrument-retire api:instrument-reinstate api:calibration-new", "instrument", POST=KEEPERS),
    row("+calibration-file", "calibration", GET=STAFF),
    form("calibration-cancel", KEEPERS, "calibration"),
    row("api:calibration-cancel", "calibration", POST=KEEPERS),
    # Manufacturers and their portal
    row("manufacturers", GET=STAFF),
    form("api:manufacturers manufacturer-new", STAFF),
    row("manufacturer", "manufacturer", GET=STAFF),
    row("api:manufacturer", "manufacturer", GET=STAFF, PATCH=STAFF),
    form("manufacturer-edit machine-model-new", STAFF, "manufacturer"),
    row("api:machine-model-new", "manufacturer", POST=STAFF),
    row("+machine-models inspection-requests +objections", GET=SIGNED_IN),
    row("machine-model api:machine-model-history", "model", GET=SIGNED_IN),
    row("api:machine-model", "model", GET=SIGNED_IN, PATCH=STAFF),
    form("machine-model-edit", STAFF, "model"),
    row("portal-inspections", GET=MAKER),
    row("portal-inspection", "approved", GET=MAKER),
    form("inspection-request-new", MAKER),
    row("api:inspection-requests", GET=SIGNED_IN, POST=MAKER),
    row("inspection-request", "request", GET=SIGNED_IN, POST=STAFF),
    row("api:inspection-request", "request", GET=SIGNED_IN),
    row("+inspection-request-withdraw", "request", POST=MAKER),
    row("api:inspection-request-accept api:inspection-request-decline", "request", POST=STAFF),
    row("api:inspection-request-link", "request", POST=STAFF),
    form("objection-new", MAKER, "approved"),
    row("api:objection-new", "approved", POST=MAKER),
    row("objection", "objection", GET=SIGNED_IN, POST=KEEPERS),
    row("api:objection", "objection", GET=SIGNED_IN),
    row("api:objection-answer", "objection", POST=KEEPERS),
    # Standards and statistics
    row("+standards +sampling-plan +overview", GET=SIGNED_IN),
    row("+standard", "public standard", GET=SIGNED_IN),
    row("edition", "public edition", GET=SIGNED_IN),
    row("api:editions", GET=SIGNED_IN, POST=ADMIN),
    form("edition-upload", ADMIN),
    row("+edition-comparison", POST=ADMIN),
    row("edition +edition-pack +edition-changes", "unpublished edition", GET=STAFF),
    row("api:edition", "unpublished edition", GET=STAFF, DELETE=KEEPERS),
    form("edition-trial", STAFF, "unpublished edition"),
    row("api:edition-trial", "unpublished edition", POST=STAFF),
    row("edition-impact", "unpublished edition", GET=STAFF, POST=KEEPERS),
    row("api:edition-impact edition-discard", "unpublished edition", POST=KEEPERS),
    form("edition-publish edition-retire", SUPERVISOR, "unpublished edition"),
    row("api:edition-publish api:edition-retire", "unpublished edition", POST=SUPERVISOR),
    row("api:impact-run api:impact-findings", "impact run", GET=STAFF),
    # Administration
    row("people +station-audit +status", GET=ADMIN),
    row("first-run", POST=ADMIN),
    row("api:first-run", GET=ADMIN, PUT=ADMIN),
    form("api:people person-invite station-settings", ADMIN),
    form("person", ADMIN, "person"),
    row("api:person", "person", GET=ADMIN, PATCH=ADMIN),
    row("api:person-tokens", "person", GET=ADMIN),
    row("+person-link +person-deactivate +person-reactivate +person-unlock", "person", POST=ADMIN),
    row("+person-remove-two-step", "person", POST=ADMIN),
    row("api:station", GET=STAFF, PATCH=ADMIN),
    row("+jobs-retry", POST=ADMIN),
    row("+job-retry", "failed job", POST=ADMIN),
    form("+stations", OPERATOR),
    row("+station-invitation", "other station", POST=OPERATOR),
    row("+backup", POST=OPERATOR),
]
