//! Ada has an honest response of her own, and tries to turn it into the owner's.

use super::*;

const OWNER: &str = "owner@acme.example";

fn ada(asked: &Asked) -> String {
    signed(&asked.assertion(ADA))
}

fn evil(asked: &Asked) -> String {
    swap(&asked.assertion(OWNER), "ID=\"_a", "ID=\"_evil")
}

/// `xml` with `more` after its first issuer, which is where a signature goes.
fn holding(xml: &str, more: &str) -> String {
    swap(xml, "</a:Issuer>", &format!("</a:Issuer>{more}"))
}

/// The signature of `xml`, with `content` in an object.
fn signature_around(xml: &str, content: &str) -> String {
    swap(
        &element(xml, "ds:Signature"),
        "</ds:Signature>",
        &format!("<ds:Object>{content}</ds:Object></ds:Signature>"),
    )
}

async fn assert_all_refused(forgeries: &[fn(&Asked) -> String]) {
    let server = Server::with(&[ORGS]).await;
    let acme = Saml::new(&server, "acme").await;
    for (number, forge) in forgeries.iter().enumerate() {
        assert_eq!(acme.outcome(forge).await, None, "forgery {number}");
    }
    assert_eq!(acme.outcome(|it| it.response(&ada(it))).await.as_deref(), Some(ADA));
}

#[tokio::test]
async fn an_unsigned_assertion_beside_around_or_within_a_signed_one_is_refused() {
    assert_all_refused(&[
        |it| it.response(&(evil(it) + &ada(it))),
        |it| it.response(&(ada(it) + &evil(it))),
        |it| it.response(&(it.assertion(OWNER) + &ada(it))),
        |it| it.response(&holding(&evil(it), &ada(it))),
        |it| it.response(&format!("<p:Extensions>{}</p:Extensions>{}", ada(it), evil(it))),
        |it| {
            it.response(
                &(holding(&evil(it), &element(&ada(it), "ds:Signature")) + &it.assertion(ADA)),
            )
        },
        |it| {
            it.response(&holding(
                &it.assertion(OWNER),
                &signature_around(&ada(it), &it.assertion(ADA)),
            ))
        },
        |it| it.response(&holding(&it.assertion(ADA), &signature_around(&ada(it), &evil(it)))),
        |it| it.response(&holding(&it.assertion(OWNER), &element(&ada(it), "ds:Signature"))),
    ])
    .await;
}

#[tokio::test]
async fn a_signed_response_vouches_for_nothing_that_is_put_around_it() {
    fn whole(it: &Asked) -> String {
        signed(&it.response(&it.assertion(ADA)))
    }
    /// Providers sign their refusals too, and give them to anyone.
    fn without_assertion(it: &Asked) -> String {
        signed(&it.response(""))
    }
    assert_all_refused(&[
        |it| {
            holding(
                &it.response(&evil(it)),
                &signature_around(&whole(it), &it.response(&it.assertion(ADA))),
            )
        },
        |it| it.response(&(whole(it) + &evil(it))),
        |it| {
            it.response(&format!(
                "<p:Extensions>{}</p:Extensions>{}",
                without_assertion(it),
                evil(it)
            ))
        },
        |it| {
            holding(
                &it.response(&evil(it)),
                &signature_around(&without_assertion(it), &it.response("")),
            )
        },
        |it| holding(&it.response(""), &signature_around(&without_assertion(it), &evil(it))),
        |it| it.response(&holding(&evil(it), &element(&without_assertion(it), "ds:Signature"))),
    ])
    .await;
}

#[tokio::test]
async fn a_signature_must_be_ours_to_trust_and_of_the_one_plain_shape() {
    fn signed_after(it: &Asked, from: &str, to: &str) -> String {
        it.response(&KEYS[0].fill(&swap(&with_blank_signature(&it.assertion(ADA)), from, to)))
    }
    /// The owner's assertion with its right digest, and Ada's signature value.
    fn redigested(it: &Asked) -> (String, String) {
        let forged = KEYS[1].sign(&it.assertion(OWNER));
        let (value, digest) =
            (element(&ada(it), "ds:SignatureValue"), element(&ada(it), "ds:DigestValue"));
        (it.response(&swap(&forged, &element(&forged, "ds:SignatureValue"), &value)), digest)
    }
    assert_all_refused(&[
        |it| {
            let own = format!("<ds:KeyInfo><ds:X509Data><ds:X509Certificate>{}</ds:X509Certificate></ds:X509Data></ds:KeyInfo></ds:Signature>", KEYS[1].certificate(6));
            it.response(&swap(&KEYS[1].sign(&it.assertion(OWNER)), "</ds:Signature>", &own))
        },
        |it| redigested(it).0,
        |it| {
            let (xml, honest) = redigested(it);
            let forged = between(&xml, "<ds:DigestValue>", "<");
            swap(&xml, &element(&xml, "ds:DigestValue"), &swap(&honest, ">", &format!("><!--{forged}-->")))
        },
        |it| swap(&redigested(it).0, "<ds:SignedInfo>", &format!("{}<ds:SignedInfo>", element(&ada(it), "ds:SignedInfo"))),
        |it| swap(&redigested(it).0, "</ds:SignedInfo>", &format!("</ds:SignedInfo>{}", element(&ada(it), "ds:SignedInfo"))),
        |it| signed_after(it, &format!("URI=\"#_a{}\"", it.request_id), "URI=\"\""),
        |it| signed_after(it, "</ds:Transforms>", &format!("<ds:Transform Algorithm=\"{EXCLUSIVE}\"/></ds:Transforms>")),
        |it| it.response(&with_blank_signature(&it.assertion(OWNER))),
    ])
    .await;
}

#[tokio::test]
async fn nothing_cuts_a_signed_name_short() {
    fn cut_by(it: &Asked, cut: &str) -> String {
        swap(&it.honest("owner@acme.example.evil.example"), OWNER, &format!("{OWNER}{cut}"))
    }
    assert_all_refused(&[
        |it| cut_by(it, "<!---->"),
        |it| cut_by(it, "<![CDATA[]]>"),
        |it| cut_by(it, "<?x?>"),
        |it| cut_by(it, "<x/>"),
        |it| cut_by(it, "&#0;"),
        |it| swap(&cut_by(it, "<?x "), "</a:NameID>", "?></a:NameID>"),
    ])
    .await;
}

#[tokio::test]
async fn what_two_parsers_could_read_differently_is_refused() {
    assert_all_refused(&[
        |it| {
            it.response(&swap(
                &swap(&ada(it), ADA, OWNER),
                " ID=",
                " xmlns:x=\"x\" x:ID=\"other\" ID=",
            ))
        },
        |it| it.response(&swap(&ada(it), " ID=", " ID=\"other\" ID=")),
        |it| {
            it.response(&swap(
                &swap(&ada(it), ADA, OWNER),
                "<a:Subject>",
                "<a:Subject xmlns:relative=\"1\">",
            ))
        },
        |it| {
            it.response(&holding(
                &evil(it),
                &format!("<x xml:xmlns=\"{DSIG}\">{}</x>", element(&ada(it), "ds:Signature")),
            ))
        },
        |it| it.response(&(swap(&ada(it), "xmlns:a=\"urn:", "xmlns:a=\"x:") + &evil(it))),
        |it| it.honest(ADA) + &it.response(&evil(it)),
        |it| format!("<!DOCTYPE x SYSTEM 'x\"><!--'>{}", it.honest(ADA)),
        |it| {
            format!(
                "<!DOCTYPE p:Response [<!ATTLIST a:NameID ID CDATA #FIXED 'x'>]>{}",
                it.honest(ADA)
            )
        },
        |it| {
            format!(
                "<!DOCTYPE x [<!ENTITY name 'ada'>]>{}",
                swap(&it.honest(ADA), "ada@", "&name;@")
            )
        },
    ])
    .await;
}

#[tokio::test]
async fn xml_that_is_costly_to_read_is_refused() {
    fn extended(it: &Asked, content: &str) -> String {
        it.response(&format!("<p:Extensions>{content}</p:Extensions>{}", ada(it)))
    }
    assert_all_refused(&[
        |it| extended(it, &("<x>".repeat(30) + &"</x>".repeat(30))),
        |it| extended(it, &"<x>".repeat(19_000)),
        |it| extended(it, &"<x/>".repeat(21_000)),
        |it| {
            extended(
                it,
                &format!("<x {}/>", String::from_iter((0..300).map(|n| format!("a{n}=\"\" ")))),
            )
        },
        |it| extended(it, &format!("<x xmlns=\"{}\"/>", "n".repeat(1000))),
    ])
    .await;
    let server = Server::with(&[ORGS]).await;
    let acme = Saml::new(&server, "acme").await;
    acme.post("", &"x".repeat(800_000)).await.expect(413);
    let large = |it: &Asked| extended(it, &"<x>A group of a usual length</x>".repeat(5000));
    assert_eq!(acme.outcome(large).await.as_deref(), Some(ADA));
}
