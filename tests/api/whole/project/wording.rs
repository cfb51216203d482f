//! The wording files against the code that names their messages, which no compiler compares.

use std::collections::{BTreeMap, BTreeSet};

use fluent_syntax::{
    ast::{Entry, Expression, InlineExpression, Pattern, PatternElement},
    parser,
};

use super::mentions::{self, files_in};
use crate::harness::*;

const FOLDERS: [&str; 2] = ["shared/wording", "functions/wording"];

/// What a message or a term needs from outside itself.
#[derive(Default)]
struct Needs {
    variables: BTreeSet<String>,
    /// The ids of messages, and of terms with their dash.
    others: BTreeSet<String>,
}

impl Needs {
    fn add_pattern(&mut self, pattern: &Pattern<&str>) {
        for element in &pattern.elements {
            if let PatternElement::Placeable { expression } = element {
                self.add_expression(expression);
            }
        }
    }

    fn add_expression(&mut self, expression: &Expression<&str>) {
        match expression {
            Expression::Inline(inline) => self.add_inline(inline),
            Expression::Select { selector, variants } => {
                self.add_inline(selector);
                variants.iter().for_each(|variant| self.add_pattern(&variant.value));
            }
        }
    }

    fn add_inline(&mut self, inline: &InlineExpression<&str>) {
        use InlineExpression::*;
        match inline {
            VariableReference { id } => _ = self.variables.insert(id.name.to_owned()),
            MessageReference { id, .. } => _ = self.others.insert(id.name.to_owned()),
            TermReference { id, .. } => _ = self.others.insert(format!("-{}", id.name)),
            FunctionReference { arguments, .. } => {
                arguments.positional.iter().for_each(|argument| self.add_inline(argument));
            }
            Placeable { expression } => self.add_expression(expression),
            StringLiteral { .. } | NumberLiteral { .. } => {}
        }
    }
}

/// Fails on a syntax error. `name` is for saying where.
fn entries(name: &str, source: &str) -> Vec<(String, Needs)> {
    let resource = parser::parse(source).unwrap_or_else(|(_, faults)| {
        let line = source[..faults[0].pos.start].lines().count();
        panic!("{name} does not parse, at line {line}: {}", faults[0])
    });
    let entry = |entry| {
        let (id, pattern) = match entry {
            Entry::Message(message) => (String::from(message.id.name), message.value),
            Entry::Term(term) => (format!("-{}", term.id.name), Some(term.value)),
            _ => return None,
        };
        let mut needs = Needs::default();
        needs.add_pattern(&pattern.unwrap_or_else(|| panic!("{id} has no text")));
        Some((id, needs))
    };
    resource.body.into_iter().filter_map(entry).collect()
}

fn all_entries() -> impl Iterator<Item = (String, Needs)> {
    let files = files_in(&FOLDERS, "ftl").into_iter();
    files.flat_map(|(path, source)| entries(&path.display().to_string(), &source))
}

/// A message and all that it refers to, or else the id that is missing.
fn reached<'a>(
    id: &'a str,
    all: &'a BTreeMap<String, Needs>,
) -> Result<BTreeSet<&'a str>, &'a str> {
    let (mut waiting, mut reached) = (vec![id], BTreeSet::new());
    while let Some(id) = waiting.pop() {
        if reached.insert(id) {
            waiting.extend(all.get(id).ok_or(id)?.others.iter().map(String::as_str));
        }
    }
    Ok(reached)
}

#[test]
fn each_file_parses_and_no_id_is_defined_twice() {
    let mut ids = BTreeSet::new();
    for (id, _) in all_entries() {
        assert!(ids.insert(id.clone()), "{id} is defined twice");
    }
}

#[test]
fn each_file_is_compiled_in() {
    let rust = files_in(&["shared/src", "functions/src"], "rs");
    for (path, _) in files_in(&FOLDERS, "ftl") {
        let (owner, file) = path.to_str().unwrap().split_once('/').unwrap();
        let ending = format!("/{file}\")");
        let is_included =
            rust.iter().any(|(at, code)| at.starts_with(owner) && code.contains(&ending));
        assert!(is_included, "nothing includes {}", path.display());
    }
}

#[test]
fn each_message_that_is_named_exists_and_is_given_the_variables_that_it_uses() {
    let all = BTreeMap::from_iter(all_entries());
    for (path, mention) in mentions::all() {
        let (path, id) = (path.display(), &mention.id);
        let parts = reached(id, &all).unwrap_or_else(|id| panic!("{path}: there is no {id}"));
        // A term does not see the variables of the message that it is in.
        let messages = parts.into_iter().filter(|id| !id.starts_with('-'));
        let used = BTreeSet::from_iter(messages.flat_map(|id| all[id].variables.clone()));
        assert_eq!(mention.variables, used, "{path}: what {id} is given, and what it uses");
    }
}

#[test]
fn each_message_is_named_somewhere() {
    let (all, mentions) = (BTreeMap::from_iter(all_entries()), mentions::all());
    let named = mentions.iter().flat_map(|(_, it)| reached(&it.id, &all).unwrap_or_default());
    let named = BTreeSet::from_iter(named);
    let unused = Vec::from_iter(all.keys().filter(|id| !named.contains(id.as_str())));
    assert!(unused.is_empty(), "nothing names {unused:?}");
}

#[tokio::test]
async fn a_page_embeds_the_messages_that_its_scripts_name_and_no_others() {
    let server = Server::with(&[ORGS]).await;
    let scripts = files_in(&["functions/assets/pages"], "js");
    let scripts = BTreeMap::from_iter(
        scripts.iter().map(|(path, source)| (path.file_name().unwrap().to_str().unwrap(), source)),
    );
    let mut never_loaded = BTreeSet::from_iter(scripts.keys().copied());
    let paths = ["", "/admin", "/enrol", "/sign-in", "/sign-up", "/login-link"];
    for path in paths.into_iter().chain(["/orgs", "/org", "/invitation", "/sso-setup"]) {
        let page = server.get(&format!("/account{path}")).await.text;
        let mut waiting = Vec::from_iter(between(&page, "\"module\" src=\"/account/assets/", "?"));
        let (mut loaded, mut named) = (BTreeSet::new(), BTreeSet::new());
        while let Some(name) = waiting.pop() {
            if loaded.insert(name) {
                never_loaded.remove(name);
                named.extend(mentions::in_script(scripts[name]).into_iter().map(|it| it.id));
                let imports = between(scripts[name], " from \"", "\"");
                waiting.extend(imports.map(|path| path.rsplit('/').next().unwrap()));
            }
        }

        let source = String::from_iter(between(&page, "<template id=\"wording\">", "</template>"));
        assert!(!source.contains(['<', '>']), "/account{path} embeds its wording unescaped");
        let embedded = BTreeMap::from_iter(entries(path, &unescaped(&source)));
        let needed = named.iter().flat_map(|id| {
            reached(id, &embedded).unwrap_or_else(|id| panic!("/account{path} does not embed {id}"))
        });
        let needed = BTreeSet::from_iter(needed);
        let spare = Vec::from_iter(embedded.keys().filter(|id| !needed.contains(id.as_str())));
        assert!(spare.is_empty(), "/account{path} has no use for {spare:?}");
    }
    assert!(never_loaded.is_empty(), "add the page that loads {never_loaded:?}");
}

fn between<'a>(text: &'a str, start: &'a str, end: &'a str) -> impl Iterator<Item = &'a str> {
    text.split(start).skip(1).map(move |rest| rest.split(end).next().unwrap())
}

fn unescaped(html: &str) -> String {
    let unescape = |text: String, c: char| text.replace(&format!("&#{};", c as u8), &c.to_string());
    "<>\"'&".chars().fold(html.to_owned(), unescape)
}

#[test]
fn no_template_for_end_users_has_words_of_its_own() {
    let in_english = ["functions/templates/pages/admin", "functions/templates/reference"];
    for (path, source) in files_in(&["functions/templates"], "html") {
        if !in_english.iter().any(|folder| path.starts_with(folder)) {
            let words = own_words(&source);
            assert!(words.is_empty(), "{}: move {words:?} to the wording", path.display());
        }
    }
}

#[test]
fn words_are_found_wherever_a_template_could_hold_them() {
    for template in [
        "<p>{{ say(\"id\") }} word</p>",
        "{% if a > b %}word{% endif %}",
        "<img alt=\"word\">",
        "<p data-sent=\"{% if a %}Word{% endif %}\"></p>",
        "{{ ui::summary(\"Word\") }}",
        "{% let what = \"two words\" %}",
    ] {
        assert_eq!(own_words(template).len(), 1, "{template}");
    }
}

/// Text between tags or in an attribute that people read, and any other string that looks like prose.
fn own_words(template: &str) -> Vec<String> {
    let (template, _) = cut(template, "{#", "#}");
    let (template, statements) = cut(&template, "{%", "%}");
    let (html, expressions) = cut(&template, "{{", "}}");
    let (text, tags) = cut(&html, "<", ">");

    let mut words = Vec::from_iter(text.lines().map(str::to_owned));
    for tag in &tags {
        for name in ["alt", "title", "placeholder", "label", "aria-label", "aria-description"] {
            words.extend(between(tag, &format!(" {name}=\""), "\"").map(str::to_owned));
        }
        let values = cut(tag, "\"", "\"").1.into_iter();
        words.extend(values.filter(|value| value.starts_with(char::is_uppercase)));
    }
    let strings = statements.iter().chain(&expressions).flat_map(|code| cut(code, "\"", "\"").1);
    let is_prose = |it: &String| it.starts_with(char::is_uppercase) || it.contains(' ');
    // That one is a value of `autocomplete`.
    words.extend(strings.filter(is_prose).filter(|string| string != "username webauthn"));
    words.retain(|words| words.contains(char::is_alphabetic));
    words
}

/// The text without what the marks enclose, and the pieces that they enclose.
fn cut(mut text: &str, start: &str, end: &str) -> (String, Vec<String>) {
    let (mut outside, mut inside) = (String::new(), Vec::new());
    while let Some((before, rest)) = text.split_once(start) {
        let (piece, after) = rest.split_once(end).unwrap();
        outside.push_str(before);
        inside.push(piece.to_owned());
        text = after;
    }
    (outside + text, inside)
}
