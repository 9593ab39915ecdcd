dist_man_MANS += man/hufar.3 man/hufar_archive.3
dist_man_MANS += man/huf.1 man/hufcat.1 man/unhuf.1
dist_man_MANS += man/huftab.1 man/hufar_catalog.3
dist_man_MANS += man/huftar.1
