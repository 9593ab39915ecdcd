dist_doc_DATA += docs/api.md
dist_doc_DATA += docs/catalog.md
dist_doc_DATA += docs/format.md
dist_doc_DATA += docs/explain.md
