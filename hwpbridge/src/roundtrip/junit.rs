//! A report in the JUnit XML that CI systems show.

use quick_xml::Writer;
use quick_xml::events::{BytesDecl, BytesText, Event};

use super::{Check, Report};

type Xml = Writer<Vec<u8>>;

impl Report {
    /// The report as JUnit XML, with a test case for each file.
    pub fn to_junit(&self) -> String {
        let mut xml = Writer::new_with_indent(Vec::new(), b' ', 2);
        self.write_suites(&mut xml).expect("memory can be written");
        String::from_utf8_lossy(&xml.into_inner()).into_owned() + "\n"
    }

    fn write_suites(&self, xml: &mut Xml) -> std::io::Result<()> {
        let suite = self.via.map_or("roundtrip".into(), |via| format!("roundtrip via {}", via.name()));
        let errors = self.failures().filter(|check| check.cause.is_some()).count();
        let [tests, failures, errors] =
            [self.checks.len(), self.failures().count() - errors, errors].map(|count| count.to_string());
        let totals = [("name", &*suite), ("tests", &*tests), ("failures", &*failures), ("errors", &*errors)];
        xml.write_event(Event::Decl(BytesDecl::new("1.0", Some("UTF-8"), None)))?;
        xml.create_element("testsuites").with_attributes(totals).write_inner_content(|xml| {
            let cases = |xml: &mut Xml| self.checks.iter().try_for_each(|check| write_case(check, &suite, xml));
            xml.create_element("testsuite").with_attributes(totals).write_inner_content(cases).map(drop)
        })?;
        Ok(())
    }
}

fn write_case(check: &Check, suite: &str, xml: &mut Xml) -> std::io::Result<()> {
    let (name, verdict) = (printable(&check.file), printable(&check.verdict()));
    xml.create_element("testcase").with_attributes([("classname", suite), ("name", &*name)]).write_inner_content(
        |xml| {
            if check.passed {
                return xml.create_element("system-out").write_text_content(BytesText::new(&verdict)).map(drop);
            }
            let lines: Vec<String> = check.differences.iter().map(|difference| printable(difference)).collect();
            let element = xml.create_element(if check.cause.is_some() { "error" } else { "failure" });
            element
                .with_attribute(("message", &*verdict))
                .write_text_content(BytesText::new(&lines.join("\n")))
                .map(drop)
        },
    )?;
    Ok(())
}

/// The text with the characters that XML cannot hold spelled out.
fn printable(text: &str) -> String {
    let is_plain = |letter: char| !letter.is_control() && hwpbridge_codec::xml::is_xml_char(letter);
    text.chars()
        .map(|letter| if is_plain(letter) { letter.into() } else { letter.escape_default().to_string() })
        .collect()
}
