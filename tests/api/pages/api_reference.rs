use crate::harness::*;

#[tokio::test]
async fn the_served_document_is_what_the_rust_types_give() {
    let generated = latchkey_functions::openapi::document();
    let served = Server::start().await.get("/openapi.json").await.expect(200);
    assert!(served == generated, "stale: see `whole::project::generated`");
}

#[tokio::test]
async fn the_document_leaves_out_the_compatibility_apis_when_they_are_off() {
    let server = Server::with(&[("LATCHKEY_COMPAT_APIS", "off")]).await;
    let paths = &server.get("/openapi.json").await.expect(200)["paths"];
    assert!(paths["/api/v1/auth/login"].is_object());
    assert!(paths["/auth/login"].is_null() && paths["/api/auth/login"].is_null());
}
