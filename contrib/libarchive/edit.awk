# Applies edits.txt, which describes its own syntax, without changing the tree: each edited file is
# written under $STAGE. Prints the paths of those files, which are none if all edits are already
# there. Exits with 1, after a message for each, if any place is not as expected.
#
# usage: cd TREE && STAGE=DIRECTORY awk -f edit.awk edits.txt

function complain(message) {
    print "  " path ": " message | "cat >&2"
    failed = 1
}

# Returns the number of the one line that matches, or 0 after a complaint.
function only_match(regex,    i, found, count) {
    for (i = 1; i <= line_count; i++)
        if (lines[i] ~ regex) {
            found = i
            count++
        }
    if (count == 1)
        return found
    complain("expected one line with /" regex "/, found " (count + 0))
    return 0
}

function find_anchor(    i) {
    if (from == "")
        return only_match(anchor)
    i = only_match(from)
    if (!i)
        return 0
    while (++i <= line_count)
        if (lines[i] ~ anchor)
            return i
    complain("expected a line with /" anchor "/ after /" from "/")
    return 0
}

# Anchors are looked up in the original lines, so no edit depends on another.
function add_text(    i) {
    i = find_anchor()
    if (!i)
        return
    if (verb == "@before")
        before[i] = before[i] text
    else if (verb == "@after")
        after[i] = after[i] text
    else if (match(lines[i], anchor))
        lines[i] = substr(lines[i], 1, RSTART + RLENGTH - 1) text substr(lines[i], RSTART + RLENGTH)
}

function end_edit() {
    if (verb == "")
        return
    if (verb == "@extend")
        sub(/\n$/, "", text)
    if (index(content, text)) {
        present++
    } else if (line_count > 0) {
        absent++
        add_text()
    }
    verb = from = ""
}

function begin_file(name,    line) {
    path = name
    content = ""
    line_count = 0
    split("", before)
    split("", after)
    while ((getline line <path) > 0) {
        lines[++line_count] = line
        content = content line "\n"
    }
    close(path)
    if (line_count == 0)
        complain("missing or empty")
}

function end_file(    i, copy) {
    if (path == "")
        return
    paths = paths path "\n"
    copy = path
    gsub("/", "%", copy)
    copy = ENVIRON["STAGE"] "/" copy
    for (i = 1; i <= line_count; i++)
        printf "%s%s\n%s", before[i], lines[i], after[i] >copy
    close(copy)
}

/^#( |$)/ { next }

/^@[a-z]+ / {
    end_edit()
    argument = substr($0, length($1) + 2)
    if ($1 == "@file") {
        end_file()
        begin_file(argument)
    } else if ($1 == "@from") {
        from = argument
    } else {
        verb = $1
        anchor = argument
        text = gap = ""
    }
    next
}

/^$/ { gap = gap "\n"; next }

{
    text = text gap ($0 == "@" ? "" : $0) "\n"
    gap = ""
}

END {
    end_edit()
    end_file()
    if (present && absent) {
        path = "the tree"
        complain("has " present " of the edits but lacks " absent "; start from a fresh one")
    }
    if (!failed && absent)
        printf "%s", paths
    exit failed
}
