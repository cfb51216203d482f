//! The files of one import, read as one row for each user.

use std::path::Path;

use super::join::{Entry, Waiting};
use crate::{
    Failure,
    migration::{
        ImportOptions, OrgPlan,
        export::marks,
        files::{Place, Record, Text, read_records},
        mapping,
        rows::{Authority, Cell, Field, Row},
        sources::{self, Kind, Source},
    },
};

pub(super) struct Input {
    pub(super) options: ImportOptions,
    pub(super) files: Vec<File>,
    /// An export of Latchkey's begins in the files, and does not end.
    pub(super) is_cut_off: bool,
    waiting: Waiting,
}

pub(super) struct File {
    pub(super) text: Text,
    /// The source of any row whose own fields do not show one.
    pub(super) source: &'static Source,
    number: Option<u16>,
    /// How many more of Latchkey's exports begin in it than end.
    unended: i64,
    /// It is an export of Latchkey's that has organisations.
    has_orgs: bool,
}

/// What one record of the files turned out to be.
pub(super) enum Item {
    User(Place, Row),
    /// A record that was merged into a user's row.
    Joined(Place),
    /// About a user whom the files do not have.
    Orphan(Place),
    Other(Row),
}

/// The first file's users are streamed. All other records are set aside, to be joined to them.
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
        let is_cut_off = files.iter().map(|file| file.unended).sum::<i64>() > 0;
        if is_cut_off && !options.allow_partial {
            return Err("it is an export that was cut off: its last account is missing. Export again, or give --allow-partial to import this part".into());
        }
        Ok(Self { options, files, is_cut_off, waiting })
    }

    /// What Latchkey's own exports among the files say of organisations.
    pub(super) fn orgs(&self) -> Result<Option<OrgPlan>, Failure> {
        let mut plan: Option<OrgPlan> = None;
        for File { text, number, .. } in self.files.iter().filter(|file| file.has_orgs) {
            read_records(
                text,
                number.unwrap_or(1),
                &self.options,
                &mut |Record { place, row }| {
                    let Some(mut row) = row.ok().filter(sources::tells_of_orgs) else {
                        return Ok(());
                    };
                    sources::recognise(&row).iter().for_each(|source| (source.unescape)(&mut row));
                    let place = Place { file: *number, ..place };
                    let added = plan.get_or_insert_default().add_exported(place, &mut row);
                    Ok(added.map_err(|why| format!("{place}: {why}"))?)
                },
            )?;
        }
        Ok(plan)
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
                _ if is_joined => Item::Joined(entry.place),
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
        let (source, unended, has_orgs) = text.settle_encoding(|text| {
            let (mut source, mut marked) = (sources::plain(), Vec::from_iter(sources::all()));
            let (mut unended, mut has_orgs) = (0, false);
            read_records(text, number.unwrap_or(1), options, &mut |Record { place, row }| {
                match row {
                    Ok(mut row) => {
                        unended += marks::take(&mut row);
                        has_orgs |= sources::tells_of_orgs(&row);
                        source = sources::surer_of(source, sources::recognise(&row));
                        marked.retain(|it| (it.marks_every_row)(&row));
                    }
                    // With several files it stops the import: the row might ban a user of another
                    // file.
                    Err(why) if number.is_some() => return Err(format!("{place}: {why}").into()),
                    Err(_) => {}
                }
                Ok(())
            })?;
            // If no row could be read, every source is still in the list, so none is chosen.
            let only = if let [only] = marked[..] { Some(only) } else { None };
            Ok((sources::surer_of(source, only), unended, has_orgs))
        })?;
        Ok(Self { text, source: options.from.unwrap_or(source), number, unended, has_orgs })
    }

    fn set_aside(&self, options: &ImportOptions, waiting: &mut Waiting) -> Result<(), Failure> {
        let (mut has_users, mut adds_something) = (false, false);
        self.read(options, &mut |entry| {
            let is_telling =
                |cell: &Cell| !matches!(cell.field, None | Some(Field::Id | Field::CreatedAt));
            has_users |= entry.kind == Kind::User;
            adds_something |= entry.row.cells.iter().any(is_telling);
            if let Some(number) = self.number
                && entry.kind == Kind::User
                && !entry.row.has_login()
            {
                require_plain_id(&entry.row, number)?;
            }
            match entry.list() {
                FIRST_LIST | (_, Kind::Other) => Ok(()),
                _ => waiting.add(&entry),
            }
        })?;
        if let Some(number) = self.number.filter(|_| has_users && !adds_something) {
            return Err(format!("no column says anything known about a user. If it lists banned users, give --map with one of its dates, as in {number}:created_at=disabled").into());
        }
        Ok(())
    }

    fn read(
        &self,
        options: &ImportOptions,
        each: &mut dyn FnMut(Entry) -> Result<(), Failure>,
    ) -> Result<(), Failure> {
        read_records(&self.text, self.number.unwrap_or(1), options, &mut |Record { place, row }| {
            let mut row = row.unwrap_or_else(|fault| Row { fault: Some(fault), ..Row::default() });
            marks::take(&mut row);
            let source = options.from.or(sources::recognise(&row)).unwrap_or(self.source);
            let kind = match row.fault {
                Some(_) => Kind::User,
                None => mapping::interpret(
                    &mut row,
                    self.number.unwrap_or(1),
                    source,
                    &options.mapping,
                    &options.firebase,
                ),
            };
            each(Entry { place: Place { file: self.number, ..place }, kind, row })
        })
    }
}

/// Fails if either `id` or another column could be the user's id. Joining by the wrong one would
/// give a ban or a hash to the wrong user.
fn require_plain_id(row: &Row, file: u16) -> Result<(), String> {
    let is_by_name =
        row.all(Field::Id).any(|cell| cell.folded == "id" && cell.authority != Authority::Operator);
    let is_an_id = |cell: &&Cell| {
        ["_id", "Id", "_ID"].iter().any(|end| cell.label.ends_with(end))
            || ["user", "account", "owner"].contains(&&*cell.folded)
    };
    match row.unused().find(is_an_id).filter(|_| is_by_name) {
        Some(Cell { label, .. }) => Err(format!(
            "either id or {label:?} may be the user's id. Give --map {file}:COLUMN=id for the one that is"
        )),
        None => Ok(()),
    }
}
