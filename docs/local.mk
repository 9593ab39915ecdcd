nobase_dist_doc_DATA = \
	LICENSE \
	README.md \
	docs/api.md \
	docs/architecture.md \
	docs/catalog.md \
	docs/explain.md \
	docs/format.md \
	docs/libarchive.md \
	docs/performance.md \
	docs/performance.svg
