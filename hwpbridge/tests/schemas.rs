//! The committed schemas are those of the types. `UPDATE_SCHEMAS=1` writes them anew.

use std::path::Path;

#[test]
fn the_committed_schemas_are_current() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../schemas");
    for name in hwpbridge::schema::names() {
        let (path, schema) = (folder.join(format!("{name}.schema.json")), hwpbridge::schema::get(name).unwrap());
        if std::env::var_os("UPDATE_SCHEMAS").is_some() {
            hwpbridge::write_atomically(&path, schema.as_bytes()).unwrap();
        }
        let committed = std::fs::read_to_string(&path).unwrap_or_default().replace("\r\n", "\n");
        assert!(committed == schema, "{name} is stale: run this test with UPDATE_SCHEMAS=1");
    }
    assert_eq!(folder.read_dir().unwrap().count(), hwpbridge::schema::names().count(), "a schema has no type");
}
