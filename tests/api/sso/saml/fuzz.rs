//! Honest responses, changed at random by someone who has no key.

use super::*;

const PIECES: [&str; 16] = [
    "<!---->",
    "<![CDATA[x]]>",
    "<?x y?>",
    "&#x41;",
    "&amp;",
    " ",
    "\r\n",
    "\u{0}",
    "\u{feff}",
    "é",
    "<x/>",
    " xmlns=\"\"",
    " xmlns:a=\"x\"",
    " ID=\"_a\"",
    "owner@acme.example",
    "<a:NameID>owner@acme.example</a:NameID>",
];

fn mutated(xml: &str, forged: &str, random: &mut fastrand::Rng) -> String {
    let mut parts = Vec::from_iter(xml.split_inclusive(['>', '"']).map(str::to_owned));
    for _ in 0..random.usize(1..4) {
        let (at, other) = (random.usize(..parts.len()), random.usize(..parts.len()));
        match random.u8(..7) {
            0 => parts[at].clear(),
            1 => parts.swap(at, other),
            2 => parts
                .insert(at, parts[other..parts.len().min(other + random.usize(1..40))].concat()),
            3 => parts.insert(at, forged.to_owned()),
            4 => parts.iter_mut().for_each(|part| *part = part.replace("ada@", "owner@")),
            _ => parts.insert(at, PIECES[random.usize(..PIECES.len())].to_owned()),
        }
    }
    parts.concat()
}

/// `LATCHKEY_FUZZ_CASES` asks for a longer run.
#[tokio::test]
async fn a_changed_response_signs_in_its_own_subject_or_nobody() {
    let server = Server::with(&[ORGS, NO_LIMITS]).await;
    let acme = Saml::new(&server, "acme").await;
    let cases = std::env::var("LATCHKEY_FUZZ_CASES").map_or(600, |it| it.parse().unwrap());
    let (mut random, mut accepted) = (fastrand::Rng::with_seed(cases), 0);
    let mut open = None;
    for case in 0..cases {
        // A refusal leaves the attempt open, so one response serves until a change of it is accepted.
        if open.is_none() {
            let asked = acme.ask().await;
            let honest = [
                asked.honest(ADA),
                signed(&asked.response(&asked.assertion(ADA))),
                signed(&asked.honest(ADA)),
            ];
            open = Some((asked, honest));
        }
        let (asked, honest) = open.as_ref().unwrap();
        let xml = mutated(
            &honest[case as usize % 3],
            &asked.assertion("owner@acme.example"),
            &mut random,
        );
        let reply = acme.answer(asked, &xml).await;
        if reply.cookies().contains("latchkey_refresh") {
            assert_eq!(claims(&server.session_of(&reply).await.token)["email"], ADA, "{xml}");
            (open, accepted) = (None, accepted + 1);
        } else {
            assert!(reply.header("location").contains("error=refused"), "{xml}: {reply:?}");
        }
    }
    assert!((1..cases / 2).contains(&accepted), "{accepted} of {cases} changes were harmless");
}
