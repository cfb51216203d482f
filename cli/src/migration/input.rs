//! The files of one import, read as one row for each user.

use std::path::Path;

use super::{
    ImportOptions,
    files::{Place, Record, Text, read_records},
    join::{Entry, Waiting},
    mapping,
    row::Row,
    sources::{Kind, Source},
};
use crate::Failure;

pub(super) struct Input {
    pub(super) options: ImportOptions,
    pub(super) files: Vec<File>,
    waiting: Waiting,
}

pub(super) struct File {
    pub(super) text: Text,
    /// For a row that lacks the fields which mark its source.
    pub(super) source: &'static Source,
    number: Option<u16>,
}

/// One for each record of the files.
pub(super) enum Item {
    User(Place, Row),
    /// Part of a user who has been handed over.
    Joined,
    /// About a user whom the files do not have.
    Orphan(Place),
    Other(Row),
}

/// Those of the first file are read as they come, and the rest wait for them.
const FIRST_LIST: (u16, Kind) = (1, Kind::User);

impl Input {
    pub(super) fn open(first: &Path, options: ImportOptions) -> Result<Self, Failure> {
        let (mut files, mut waiting) = (Vec::new(), Waiting::new()?);
        let is_alone = options.more_files.is_empty();
        let paths = [first].into_iter().chain(options.more_files.iter().map(AsRef::as_ref));
        for (path, number) in paths.zip(1..=u16::MAX) {
            let file = File::open(path, Some(number).filter(|_| !is_alone), &options)
                .and_then(|file| file.set_aside(&options, &mut waiting).map(|()| file));
            files.push(match file {
                Err(cause) if !is_alone => Err(format!("in {}, {cause}", path.display()))?,
                other => other?,
            });
        }
        Ok(Self { options, files, waiting })
    }

    pub(super) fn read(&self, each: &mut dyn FnMut(Item)) -> Result<(), Failure> {
        let mut joined = self.waiting.start_reading();
        for file in &self.files {
            file.read(&self.options, &mut |mut entry| {
                if entry.list() == FIRST_LIST {
                    self.waiting.complete(&mut entry, &mut joined)?;
                    each(Item::User(entry.place, entry.row));
                } else if entry.kind == Kind::Other {
                    each(Item::Other(entry.row));
                }
                Ok(())
            })?;
        }
        self.waiting.finish(joined, &mut |entry, is_joined| {
            each(match entry.kind {
                _ if is_joined => Item::Joined,
                kind if kind.is_user() => Item::User(entry.place, entry.row),
                Kind::Part => Item::Orphan(entry.place),
                _ => Item::Other(entry.row),
            });
        })
    }
}

impl File {
    fn open(path: &Path, number: Option<u16>, options: &ImportOptions) -> Result<Self, Failure> {
        let mut text = Text::open(path, options.encoding)?;
        let source = text.settle_encoding(|text| {
            let mut source = Source::plain();
            read_records(text, options, &mut |Record { place, row }| {
                match row {
                    Ok(row) => source = source.or_surer(Source::of(&row)),
                    // It may be the row that bars a user of another file.
                    Err(why) if number.is_some() => return Err(format!("{place}: {why}").into()),
                    Err(_) => {}
                }
                Ok(())
            })?;
            Ok(source)
        })?;
        Ok(Self { text, source: options.from.unwrap_or(source), number })
    }

    fn set_aside(&self, options: &ImportOptions, waiting: &mut Waiting) -> Result<(), Failure> {
        self.read(options, &mut |entry| match entry.list() {
            FIRST_LIST | (_, Kind::Other) => Ok(()),
            _ => waiting.add(&entry),
        })
    }

    fn read(
        &self,
        options: &ImportOptions,
        each: &mut dyn FnMut(Entry) -> Result<(), Failure>,
    ) -> Result<(), Failure> {
        read_records(&self.text, options, &mut |Record { place, row }| {
            let mut row = row.unwrap_or_else(|fault| Row { fault: Some(fault), ..Row::default() });
            let source = options.from.or(Source::of(&row)).unwrap_or(self.source);
            let kind = match row.fault {
                Some(_) => Kind::User,
                None => mapping::interpret(&mut row, source, options),
            };
            each(Entry { place: Place { file: self.number, ..place }, kind, row })
        })
    }
}
