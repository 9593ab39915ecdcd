library_pages = man/hufar.3 man/hufar_archive.3 man/hufar_catalog.3
dist_man_MANS += $(library_pages)
dist_man_MANS += man/huf.1 man/hufcat.1 man/unhuf.1 man/huftab.1 man/huftar.1

# Each function that a page lists under NAME is installed as a link to that page.
functions_of_page = sed '/^\.SH SYNOPSIS/q' $(srcdir)/$$page | tr -s ', ' '\n\n' | \
	grep '^hufar_' | grep -vx "$$(basename $$page .3)"

.PHONY: install-man-links uninstall-man-links
install-data-hook: install-man-links
uninstall-local: uninstall-man-links

install-man-links:
	$(MKDIR_P) "$(DESTDIR)$(man3dir)"
	for page in $(library_pages); do \
	    for name in $$($(functions_of_page)); do \
	        rm -f "$(DESTDIR)$(man3dir)/$$name.3" && \
	        $(LN_S) $${page#man/} "$(DESTDIR)$(man3dir)/$$name.3" || exit; \
	    done; \
	done

uninstall-man-links:
	for page in $(library_pages); do \
	    for name in $$($(functions_of_page)); do rm -f "$(DESTDIR)$(man3dir)/$$name.3"; done; \
	done
