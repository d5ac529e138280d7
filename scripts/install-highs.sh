#!/usr/bin/env bash
# Installs the HiGHS library where lop looks for it, unless lop finds it already.
#
# It takes the system's package, or else conda-forge's. As the last resort it builds
# a release, in a few minutes: the one in HIGHS_ARCHIVE, or else Debian's source package.
#
# Given a folder, it puts a library of its own making there, with its licences.
set -euo pipefail
# shellcheck source=scripts/packages.sh
source "$(dirname "$0")/packages.sh"

readonly archive_name=highs_1.10.0+ds.orig.tar.xz
readonly archive_sha256=5964fc1ca4f0b23dd45987bbed1838f2e570e96aa624635ac63d277152b6c94a
readonly source_suite=trixie
readonly keyring=/usr/share/keyrings/debian-archive-keyring.gpg

# These names must agree with internal/base/highs/find.go.
if [[ $(uname) == Darwin ]]; then
	library=libhighs.1.dylib data=${XDG_DATA_HOME:-$HOME/Library/Application Support} link=
else
	library=libhighs.so.1 data=${XDG_DATA_HOME:-$HOME/.local/share}
	link="-static-libstdc++ -static-libgcc -Wl,--exclude-libs,ALL" # so that it needs only the C library
fi
readonly library link target=$data/lop built=$data/lop/built licences=highs-licences.txt

# found asks lop's own loader. That also tells a missing library (status 3) from
# a broken one, which no installation would mend.
found() {
	local status=0
	"$work/findhighs" || status=$?
	((status == 0 || status == 3)) || exit 1
	return "$status"
}

install_package() {
	if has brew; then
		brew install highs
	else
		apt_get update && [[ -n $(apt-cache search --names-only '^libhighs1$') ]] &&
			apt_get install -y libhighs1
	fi
}

# use links to the library in a folder, and to the C++ runtime that may lie beside it.
use() {
	local file
	for file in libstdc++.so.6 libgcc_s.so.1 "$library"; do
		[[ ! -e $1/$file ]] || ln -sf "$1/$file" "$target/"
	done
}

install_from_conda_forge() {
	has micromamba && mkdir -p "$target" &&
		micromamba create -qy -p "$target/conda" --override-channels -c conda-forge 'highs>=1.10,<2' &&
		use "$target/conda/lib"
}

# download_source gives apt a state of its own, so no system setting changes.
download_source() {
	local mirror=
	if has apt-get && [[ -f $keyring ]]; then
		# shellcheck disable=SC2016 # apt expands the field, not the shell
		mirror=$(apt-get indextargets --format '$(REPO_URI)' 'Label: Debian' | sed -n 1p)
	fi
	[[ -n $mirror ]] ||
		fail "no package here offers HiGHS: set HIGHS_ARCHIVE to an archive of its source, 1.10 or later"

	mkdir -p "$work"/apt/{parts,lists/partial,cache/archives/partial}
	echo "deb-src [signed-by=$keyring] $mirror $source_suite main" >"$work/apt/sources.list"
	local apt=(apt-get -qq -o "APT::Sandbox::User=$(id -un)"
		-o "Dir::Etc::sourcelist=$work/apt/sources.list" -o "Dir::Etc::sourceparts=$work/apt/parts"
		-o "Dir::State::lists=$work/apt/lists" -o "Dir::Cache=$work/apt/cache")
	"${apt[@]}" update
	(cd "$work" && "${apt[@]}" source --tar-only highs)
	echo "$archive_sha256  $work/$archive_name" | sha256sum --check --quiet ||
		fail "the download is not the pinned release, $archive_name"
}

build() {
	[[ -n ${HIGHS_ARCHIVE:-} ]] || download_source
	need cmake:cmake c++:g++ make:make xz:xz-utils
	mkdir "$work/source"
	tar -xf "${HIGHS_ARCHIVE:-$work/$archive_name}" -C "$work/source" --strip-components=1
	say "building HiGHS, which takes a few minutes"
	{
		cmake -S "$work/source" -B "$work/build" -DCMAKE_BUILD_TYPE=Release -DBUILD_SHARED_LIBS=ON \
			-DBUILD_TESTING=OFF -DBUILD_EXAMPLES=OFF -DZLIB=OFF -DCMAKE_SHARED_LINKER_FLAGS="$link" &&
			cmake --build "$work/build" --target highs --parallel "$(getconf _NPROCESSORS_ONLN)"
	} >"$work/log" 2>&1 || { tail -n 30 "$work/log" >&2; fail "the build failed"; }

	# The rename comes last, so that lop never loads half a library.
	mkdir -p "$built"
	(cd "$work/source" && find . -type f -iname 'licen[cs]e*' | sort | xargs tail -v -n +1) >"$built/$licences"
	cp -L "$work"/build/lib*/"$library" "$built/$library.new"
	mv "$built/$library.new" "$built/$library"
}

main() {
	work=$(mktemp -d)
	trap 'rm -rf "$work"' EXIT
	if (($# > 0)); then
		[[ -f $built/$library ]] || build
		cp "$built/$library" "$built/$licences" "$1/"
		return
	fi
	CGO_ENABLED=1 go build -C "$(dirname "$0")" -o "$work/findhighs" ./findhighs ||
		fail "lop needs Go and a C compiler to load HiGHS"
	found && return
	if [[ -z ${HIGHS_ARCHIVE:-} ]]; then
		install_package && found && return
		install_from_conda_forge && found && return
	fi
	build
	use "$built"
	found || fail "HiGHS is in $target, but lop does not find it"
}

main "$@"
