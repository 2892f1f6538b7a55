//! The names of the usual parts, and the parts that say the same for every document.

use hwpbridge_codec::PRODUCER;
use hwpbridge_codec::xml::Dialect;

use crate::Context;

pub(crate) const MIMETYPE: &str = "mimetype";
pub(crate) const VERSION: &str = "version.xml";
pub(crate) const HEADER: &str = "Contents/header.xml";
pub(crate) const MANIFEST: &str = "Contents/content.hpf";
pub(crate) const SETTINGS: &str = "settings.xml";
pub(crate) const PREVIEW_TEXT: &str = "Preview/PrvText.txt";
pub(crate) const PREVIEW_IMAGE: &str = "Preview/PrvImage";
pub(crate) const SCRIPT_HEADER: &str = "Scripts/headerScripts";
pub(crate) const SCRIPT_SOURCE: &str = "Scripts/sourceScripts";
pub(crate) const CONTAINER: &str = "META-INF/container.xml";
pub(crate) const RDF: &str = "META-INF/container.rdf";
pub(crate) const ODF_MANIFEST: &str = "META-INF/manifest.xml";
pub(crate) const SIGNATURES: &str = "META-INF/signatures.xml";

/// The build of Hancom Office that writes colours as `#BBGGRR`.
pub(crate) const REVERSING_BUILD: &str = "10, 0, 0, 5060";

/// The content of each part that the model has no say in, given the paths of the sections.
pub(crate) fn fixed_parts(sections: &[String]) -> [(&'static str, String); 5] {
    let xml = |root: &str| format!("{}{root}", Context::PROLOG);
    let version = format!(
        "<hv:HCFVersion xmlns:hv=\"http://www.hancom.co.kr/hwpml/2011/version\" tagetApplication=\"WORDPROCESSOR\" \
         major=\"5\" minor=\"1\" micro=\"1\" buildNumber=\"0\" os=\"1\" xmlVersion=\"1.5\" \
         application=\"Hancom Office Hangul\" appVersion=\"{PRODUCER}\"/>"
    );
    let root_file = |(path, kind)| format!("<ocf:rootfile full-path=\"{path}\" media-type=\"{kind}\"/>");
    let root_files =
        [(MANIFEST, "application/hwpml-package+xml"), (PREVIEW_TEXT, "text/plain"), (RDF, "application/rdf+xml")];
    let container = format!(
        "<ocf:container xmlns:ocf=\"urn:oasis:names:tc:opendocument:xmlns:container\" \
         xmlns:hpf=\"http://www.hancom.co.kr/schema/2011/hpf\"><ocf:rootfiles>{}</ocf:rootfiles></ocf:container>",
        root_files.map(root_file).concat()
    );
    [
        (MIMETYPE, "application/hwp+zip".into()),
        (VERSION, xml(&version)),
        (RDF, xml(&rdf(sections))),
        (CONTAINER, xml(&container)),
        (ODF_MANIFEST, empty_odf_manifest()),
    ]
}

/// The ODF manifest of a package without a password.
pub(super) fn empty_odf_manifest() -> String {
    format!("{}<odf:manifest xmlns:odf=\"urn:oasis:names:tc:opendocument:xmlns:manifest:1.0\"/>", Context::PROLOG)
}

fn rdf(sections: &[String]) -> String {
    const VOCABULARY: &str = "http://www.hancom.co.kr/hwpml/2016/meta/pkg#";
    let about =
        |subject: &str, fact: String| format!("<rdf:Description rdf:about=\"{subject}\">{fact}</rdf:Description>");
    let is_a = |kind: &str| format!("<rdf:type rdf:resource=\"{VOCABULARY}{kind}\"/>");
    let part = |path: &str, kind: &str| {
        about("", format!("<ns0:hasPart xmlns:ns0=\"{VOCABULARY}\" rdf:resource=\"{path}\"/>"))
            + &about(path, is_a(kind))
    };
    format!(
        "<rdf:RDF xmlns:rdf=\"http://www.w3.org/1999/02/22-rdf-syntax-ns#\">{}{}{}</rdf:RDF>",
        part(HEADER, "HeaderFile"),
        sections.iter().map(|path| part(path, "SectionFile")).collect::<String>(),
        about("", is_a("Document")),
    )
}

/// The value of the first attribute with a name in a small part.
pub(crate) fn attribute_in<'a>(xml: &'a str, name: &str) -> Option<&'a str> {
    let value = xml.split_once(&format!("{name}="))?.1;
    value.get(1..)?.split(value.chars().next()?).next()
}
