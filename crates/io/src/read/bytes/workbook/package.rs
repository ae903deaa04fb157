//! The zip archive of a workbook, and the XML files in it.

use std::borrow::Cow;
use std::fmt::Display;
use std::io::{self, BufReader, Cursor, Read};

use quick_xml::events::{BytesStart, Event};
use zip::ZipArchive;

use crate::escape::clipped;
use crate::read::Problem;
use crate::read::error::MAX_UNPACKED_MIB;

pub(super) fn broken(cause: impl Display) -> Problem {
    Problem::BadContainer { container: "workbook", cause: clipped(&cause.to_string(), 120) }
}

/// An archive that is known to unpack within the limit.
pub(super) struct Package<'a>(ZipArchive<Cursor<&'a [u8]>>);

/// A piece of an XML file. An empty element opens and closes.
pub(super) enum Node<'a> {
    Open(Tag<'a>),
    /// With the name of the element, less its prefix.
    Close(&'a str),
    Text(&'a str),
}

pub(super) struct Tag<'a>(&'a BytesStart<'a>);

impl<'a> Package<'a> {
    pub(super) fn open(bytes: &'a [u8]) -> Result<Self, Problem> {
        let mut archive = ZipArchive::new(Cursor::new(bytes)).map_err(broken)?;
        let mut room = MAX_UNPACKED_MIB << 20;
        if archive.decompressed_size().is_some_and(|stated| stated > u128::from(room)) {
            return Err(Problem::TooLargeUnpacked);
        }
        // The sizes that an archive states need not be true.
        for index in 0..archive.len() {
            let mut file = archive.by_index(index).map_err(broken)?.take(room + 1);
            let len = io::copy(&mut file, &mut io::sink()).map_err(broken)?;
            room = room.checked_sub(len).ok_or(Problem::TooLargeUnpacked)?;
        }
        Ok(Self(archive))
    }

    pub(super) fn has(&self, path: &str) -> bool {
        self.0.index_for_name(path).is_some()
    }

    /// The path of the first file that ends in this one. Programs differ in letter case, slashes and folders.
    pub(super) fn find(&self, path: &str) -> Result<String, Problem> {
        let plain = |path: &str| format!("/{}", path.replace('\\', "/").trim_start_matches('/').to_lowercase());
        let wanted = plain(path);
        let found = self.0.file_names().flatten().find(|name| plain(name).ends_with(&wanted));
        found.map(|name| name.to_string()).ok_or_else(|| broken(format!("it has no {path}")))
    }

    /// Goes through an XML file from start to end.
    pub(super) fn walk(
        &mut self,
        path: &str,
        mut visit: impl FnMut(Node<'_>) -> Result<(), Problem>,
    ) -> Result<(), Problem> {
        let mut reader = quick_xml::Reader::from_reader(BufReader::new(self.0.by_name(path).map_err(broken)?));
        reader.config_mut().expand_empty_elements = true;
        let mut buffer = Vec::new();
        let mut depth = 0_usize;
        loop {
            buffer.clear();
            match reader.read_event_into(&mut buffer).map_err(broken)? {
                Event::Eof if depth > 0 => return Err(broken(format!("{path} is cut off"))),
                Event::Eof => return Ok(()),
                Event::Start(tag) => {
                    depth += 1;
                    visit(Node::Open(Tag(&tag)))?;
                }
                Event::End(tag) => {
                    depth = depth.saturating_sub(1);
                    visit(Node::Close(tag.local_name().as_ref()))?;
                }
                Event::Text(text) => visit(Node::Text(&text.xml10_content()))?,
                Event::CData(text) => visit(Node::Text(&text.xml10_content()))?,
                Event::GeneralRef(name) => {
                    let entity = format!("&{};", name.xml10_content());
                    visit(Node::Text(&quick_xml::escape::unescape(&entity).map_err(broken)?))?;
                }
                _ => {}
            }
        }
    }
}

impl Tag<'_> {
    /// The name of the element, less its prefix.
    pub(super) fn name(&self) -> &str {
        self.0.local_name().into_inner()
    }

    /// The value of an attribute. A `name` without a prefix matches one with any.
    pub(super) fn get(&self, name: &str) -> Option<Cow<'_, str>> {
        let mut attributes = self.0.attributes();
        let mut attributes = attributes.with_checks(false).map_while(Result::ok);
        let found = attributes.find(|next| next.key.as_ref() == name || next.key.local_name().as_ref() == name)?;
        found.normalized_value(quick_xml::XmlVersion::Implicit1_0).ok()
    }

    /// The same, where a missing attribute is empty.
    pub(super) fn text(&self, name: &str) -> String {
        self.get(name).unwrap_or_default().into_owned()
    }

    pub(super) fn is_set(&self, name: &str) -> bool {
        self.get(name).is_some_and(|value| value == "1" || value == "true")
    }

    /// A number of repeats, which is 1 unless the attribute says more.
    pub(super) fn times(&self, name: &str) -> usize {
        self.get(name).and_then(|value| value.parse().ok()).unwrap_or(1).max(1)
    }
}
