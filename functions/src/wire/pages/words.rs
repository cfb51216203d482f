//! Where a page gets its words.

use std::sync::LazyLock;

use latchkey_shared::wording::{ERRORS, Text, Wording};

use super::{assets, markup::Message};

const FILES: &[&str] = &[
    ERRORS,
    include_str!("../../../wording/en/account.ftl"),
    include_str!("../../../wording/en/activity.ftl"),
    include_str!("../../../wording/en/common.ftl"),
    include_str!("../../../wording/en/factors.ftl"),
    include_str!("../../../wording/en/mailed-links.ftl"),
    include_str!("../../../wording/en/oauth.ftl"),
    include_str!("../../../wording/en/orgs.ftl"),
    include_str!("../../../wording/en/sign-in.ftl"),
    include_str!("../../../wording/en/sso.ftl"),
];

static ENGLISH: LazyLock<Wording> = LazyLock::new(|| Wording::english(FILES));

/// The wording of one page.
#[derive(Clone, Copy)]
pub(crate) struct Words {
    /// For `<html lang>`, which is where the scripts read it.
    pub(crate) language: &'static str,
    wording: &'static Wording,
}

impl Words {
    pub(crate) fn for_page() -> Self {
        Self { language: "en", wording: &ENGLISH }
    }

    pub(crate) fn say(self, id: &'static str) -> Message {
        Message::new(self.wording, id)
    }

    /// For a text that Rust chose. A template escapes it like any other string.
    pub(crate) fn plain(self, text: &Text) -> String {
        self.wording.say(text)
    }

    /// The Fluent source of the messages that a script says. The page carries it, which saves a
    /// request.
    pub(crate) fn for_script(self, script: &str) -> String {
        self.wording.source_of(assets::messages_of(script))
    }
}
