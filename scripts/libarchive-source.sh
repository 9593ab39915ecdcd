#!/usr/bin/env bash
# Unpacks Debian's source package of libarchive, with Debian's patches applied. apt runs on a private
# configuration, so this needs no root and leaves the system's settings and lists alone.
#
# usage: scripts/libarchive-source.sh DIRECTORY [RELEASE]
#   RELEASE is a code name such as trixie; the default is this system's, with its updates.
#   A DIRECTORY that exists is kept as it is.
set -euo pipefail

fail() {
    echo "libarchive-source: $*" >&2
    exit 1
}

directory=${1:?usage: $0 DIRECTORY [RELEASE]}
[ ! -d "$directory" ] || exit 0
command -v apt-get >/dev/null || fail "this needs apt: get libarchive's source some other way"
# shellcheck source=/dev/null
own_release=$(. /etc/os-release && echo "${VERSION_CODENAME:-}")
release=${2:-$own_release}

# Prints apt's sources for the system's own release, as sources of source packages for $release.
# Third parties' repositories have other suites, and are left out.
source_list() {
    local uri suite
    # shellcheck disable=SC2016 # apt's own variables
    apt-get indextargets --no-release-info --format '$(REPO_URI) $(RELEASE)' 'Component: main' |
        sort -u | while read -r uri suite; do
        case $suite in
        "$own_release" | "$own_release"-updates | "$own_release"-security)
            echo "deb-src $uri $release${suite#"$own_release"} main"
            ;;
        esac
    done
}

download() {
    mkdir -p lists/partial
    printf 'Dir::%s "%s";\n' Etc::SourceList "$PWD/sources.list" Etc::SourceParts /dev/null \
        State::Lists "$PWD/lists" Cache "$PWD" >apt.conf
    # The system's hooks would act on the system's cache.
    printf '#clear APT::Update::%s;\n' Pre-Invoke Post-Invoke Post-Invoke-Success >>apt.conf
    apt-get -c apt.conf update && apt-get -c apt.conf --download-only source libarchive &&
        dpkg-source -x libarchive_*.dsc tree
}

# The tree gets its name last, so that an interrupted run leaves no half of one.
mkdir -p "$(dirname "$directory")"
scratch=$(mktemp -d "$directory.XXXXXX")
trap 'rm -rf "$scratch"' EXIT
source_list >"$scratch/sources.list"
[ -s "$scratch/sources.list" ] || fail "apt has no source for the release '$own_release'"
(cd "$scratch" && download) >"$scratch/log" 2>&1 ||
    fail "cannot get libarchive's source for $release:"$'\n'"$(tail -n 20 "$scratch/log")"
mv "$scratch/tree" "$directory"
