dist_man_MANS += man/hufar.3 man/hufar_archive.3
