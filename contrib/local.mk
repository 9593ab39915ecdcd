# The filter that is built into libarchive. hufar only distributes it.
