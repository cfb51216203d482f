//! Finding the list of users in a JSON file that wraps it, and telling it from a user's own lists.

use std::collections::BTreeMap;

use latchkey_shared::values::Email;
use serde_json::{Map, Value};

use super::sample::Sample;
use crate::migration::{
    ImportOptions, mapping,
    rows::{Field, Row, clues::looks_like_a_hash, fold},
    sources,
};

const DEEPEST: usize = 6;
/// What APIs call their list. Where the items leave a doubt, the name decides.
const USUAL_NAMES: [&str; 8] =
    ["users", "identities", "data", "results", "items", "rows", "records", "accounts"];
/// Beside an id or a name, these lists belong to one person. They are not users, though their items
/// have emails.
const BELONGINGS: [&str; 6] =
    ["emails", "emailaddresses", "addresses", "contacts", "devices", "sessions"];
/// Beside a person's email, these list that person's providers, whose items can look like users.
const LINKS: [&str; 2] = ["accounts", "identities"];
const MAKERS: [&str; 6] = ["export", "meta", "owner", "author", "admin", "request"];

type Object = Map<String, Value>;

#[derive(Default)]
pub(super) struct Wrapping {
    /// The keys that lead to the users. There are none if the file's own objects are the users.
    pub(super) path: Vec<String>,
    /// Tells the operator which list was chosen, unless that was obvious.
    pub(super) note: Option<String>,
}

/// How much some objects look like users. The greater is the surer.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Likeness {
    Empty,
    Unknown,
    /// It has an id, or an email under a name that is not known.
    Traces,
    /// It has a login, as an organisation may too, or adds to a user of another file.
    Login,
    User,
}

struct List {
    path: Vec<String>,
    likeness: Likeness,
    has_hashes: bool,
}

struct Finder<'a> {
    file: u16,
    options: &'a ImportOptions,
}

pub(super) fn find(
    sample: &Sample,
    file: u16,
    options: &ImportOptions,
) -> Result<Wrapping, String> {
    let finder = Finder { file, options };
    let outer = Vec::from_iter(sample.values.iter().flat_map(objects_in));
    let own = finder.likeness(&outer);
    let mut lists = if own < Likeness::User { finder.lists_in(&outer, &[]) } else { Vec::new() };
    let is_alone = outer.len() == 1;
    let is_an_organisation = lists.iter().any(|list| {
        let is_in_each = outer.iter().all(|it| it.contains_key(&list.path[0]));
        list.is_outer_users() && list.has_logins() && is_in_each && !sample.is_a_list
    });
    lists.retain(|list| match own {
        Likeness::Login => {
            is_an_organisation && (list.is_outer_users() || list.likeness == Likeness::User)
        }
        _ if list.is_outer_users() => true,
        Likeness::Traces => {
            let has_email = is_alone && has_own_email(outer[0]);
            let is_a_person = has_email
                && (list.likeness < Likeness::User || list.may_be_links())
                && outer[0].keys().any(|key| is_personal(key));
            list.has_logins() && !is_a_person && (list.has_usual_name() || (is_alone && !has_email))
        }
        _ => {
            list.has_usual_name()
                || list.has_logins()
                || (list.likeness > Likeness::Empty && is_alone)
        }
    });
    let Some(list) = choose(lists, options)? else { return Ok(Wrapping::default()) };
    let is_plain = list.is_outer_users() && own < Likeness::Login;
    let note = (!is_plain).then(|| format!("The users are read from the list {}", list.shown()));
    Ok(Wrapping { path: list.path, note })
}

fn choose(mut lists: Vec<List>, options: &ImportOptions) -> Result<Option<List>, String> {
    let is_wanted = |list: &List| !options.mapping.leaves_out(&list.path.join("."));
    let surest = lists.iter().filter(|list| is_wanted(list)).map(|list| list.likeness).max();
    let rank = |list: &List| {
        // A name does not outweigh what another list's items show.
        let is_named = list.has_usual_name() && Some(list.likeness) >= surest;
        let likeness = list.likeness.min(Likeness::Login);
        let is_users = list.is_outer_users() || (list.has_logins() && list.name() == "users");
        (is_users || list.has_logins(), is_wanted(list), is_users, likeness, is_named)
    };
    let best = lists.iter().map(rank).max();
    let is_best = |list: &List| Some(rank(list)) == best;
    // Not even `users` is taken unasked while another list has the hashes or the verified flags.
    let is_in_doubt = lists.iter().any(|list| is_best(list) && list.likeness == Likeness::Login);
    lists.retain(|list| {
        is_best(list) || (is_in_doubt && list.likeness == Likeness::User && is_wanted(list))
    });
    if lists.len() > 1 && lists[0].likeness > Likeness::Empty {
        let names = Vec::from_iter(lists.iter().take(10).map(List::shown)).join(", ");
        return Err(format!(
            "it holds several lists that may be the users: {names}. Leave the others out with --ignore /LIST"
        ));
    }
    Ok(lists.pop())
}

impl List {
    fn name(&self) -> String {
        self.path.last().map(|name| fold(name)).unwrap_or_default()
    }

    fn is_outer_users(&self) -> bool {
        self.path.len() == 1 && self.name() == "users"
    }

    fn has_usual_name(&self) -> bool {
        USUAL_NAMES.contains(&&*self.name())
    }

    fn may_be_links(&self) -> bool {
        LINKS.contains(&&*self.name()) && !self.has_hashes
    }

    fn has_logins(&self) -> bool {
        self.likeness >= Likeness::Login
    }

    fn shown(&self) -> String {
        format!("{:.80}", self.path.join(".").replace(char::is_control, " "))
    }
}

impl Finder<'_> {
    /// Every list of objects below `holders`, but for those inside a user.
    fn lists_in(&self, holders: &[&Object], path: &[String]) -> Vec<List> {
        let mut by_key: BTreeMap<&String, Vec<&Value>> = BTreeMap::new();
        for (key, value) in holders.iter().copied().flatten() {
            by_key.entry(key).or_default().push(value);
        }
        if by_key.keys().any(|key| is_personal(key)) {
            by_key.retain(|key, _| !BELONGINGS.contains(&&*fold(key)));
        }
        let mut lists = Vec::new();
        for (key, values) in by_key.into_iter().filter(|_| path.len() < DEEPEST) {
            let inner = Vec::from_iter(values.iter().copied().flat_map(objects_in));
            // Kratos calls its users identities.
            if fold(key) == "identities" && inner.iter().any(|it| it.contains_key("provider")) {
                continue;
            }
            let is_list = |value: &&Value| {
                value.as_array().is_some_and(|it| it.is_empty() || !objects_in(value).is_empty())
            };
            let is_list = values.iter().any(is_list);
            let path = [path, std::slice::from_ref(key)].concat();
            let mut texts = inner.iter().flat_map(|it| it.values()).filter_map(Value::as_str);
            let has_hashes = texts.any(looks_like_a_hash);
            let own = List { path, likeness: self.likeness(&inner), has_hashes };
            let mut below =
                if own.has_logins() { Vec::new() } else { self.lists_in(&inner, &own.path) };
            if is_list {
                // A list of pages or tenants is passed over only for a list inside it that has
                // logins.
                below.retain(|it| {
                    it.has_logins() && (it.has_usual_name() || own.likeness == Likeness::Unknown)
                });
                lists.extend(below.is_empty().then_some(own));
            }
            lists.extend(below);
        }
        lists
    }

    fn likeness(&self, objects: &[&Object]) -> Likeness {
        objects.iter().map(|object| self.likeness_of(object)).max().unwrap_or(Likeness::Empty)
    }

    fn likeness_of(&self, object: &Object) -> Likeness {
        use Field::*;
        let mut row = Row::default();
        row.extend("", object.clone());
        let recognised = sources::recognise(&row).filter(|_| !row.has("realm"));
        // Django's other models, and Firebase's users who have only a provider, have no login.
        if row.has("localid")
            || sources::tells_of_orgs(&row)
            || (row.has("model") && object.get("fields").is_some_and(Value::is_object))
        {
            return Likeness::User;
        }
        let source = self.options.from.or(recognised).unwrap_or(sources::plain());
        mapping::interpret(
            &mut row,
            self.file,
            source,
            &self.options.mapping,
            &self.options.firebase,
        );
        let has = |fields: &[Field]| fields.iter().any(|&it| row.columns(it).next().is_some());
        let adds_to_a_user =
            has(&[Id]) && has(&[PasswordHash, Disabled, DisabledUntil, MfaEnabled, TotpSecret]);
        match has(&[Email, Username]) {
            true if has(&[PasswordHash, EmailVerified, VerifiedEmails]) => Likeness::User,
            true => Likeness::Login,
            false if adds_to_a_user => Likeness::Login,
            false if has(&[Id]) || has_own_email(object) => Likeness::Traces,
            false => Likeness::Unknown,
        }
    }
}

/// The value itself, or the items of a list at any depth.
fn objects_in(value: &Value) -> Vec<&Object> {
    match value {
        Value::Array(items) => items.iter().flat_map(objects_in).collect(),
        other => Vec::from_iter(other.as_object()),
    }
}

/// Whether it holds an email under any key but one that names the file's maker, such as
/// `exportedBy`.
fn has_own_email(object: &Object) -> bool {
    let is_a_makers = |key: &str| {
        let key = fold(key);
        key.ends_with("by") || MAKERS.iter().any(|it| key.contains(it))
    };
    object.iter().filter(|(key, _)| !is_a_makers(key)).any(|(_, value)| match value {
        Value::String(text) => Email::parse(text).is_ok(),
        Value::Object(inner) => has_own_email(inner),
        _ => false,
    })
}

fn is_personal(key: &str) -> bool {
    use Field::*;
    matches!(Field::commonly_named(&fold(key)), Some((Id | Name | FirstName | LastName | Phone, _)))
}
