# The Debian package. dist.sh fills dist/stage and sets the variables.
name: lop
arch: ${ARCH}
version: ${VERSION}
version_schema: none
section: math
priority: optional
maintainer: ${MAINTAINER}
description: |-
  solver for the linear ordering problem
  Finds the order of some items that agrees with the most pairwise weight.
depends:
  - libc6 (>= ${GLIBC})
contents:
  # lop looks for HiGHS beside itself, where no other program will pick it up.
  - { src: dist/stage/lop, dst: /usr/lib/lop/lop }
  - { src: dist/stage/libhighs.so.1, dst: /usr/lib/lop/libhighs.so.1, file_info: { mode: 0644 } }
  - { src: ../lib/lop/lop, dst: /usr/bin/lop, type: symlink }
  - { src: dist/stage/lop.1.gz, dst: /usr/share/man/man1/lop.1.gz }
  - { src: dist/stage/completions/lop.bash, dst: /usr/share/bash-completion/completions/lop }
  - { src: dist/stage/completions/lop.zsh, dst: /usr/share/zsh/vendor-completions/_lop }
  - { src: dist/stage/completions/lop.fish, dst: /usr/share/fish/vendor_completions.d/lop.fish }
  - { src: dist/stage/THIRD-PARTY-NOTICES.txt, dst: /usr/share/doc/lop/THIRD-PARTY-NOTICES.txt }
  - { src: dist/stage/README.md, dst: /usr/share/doc/lop/README.md }
  - { src: dist/stage/docs, dst: /usr/share/doc/lop/docs, type: tree }
  - { src: dist/stage/testdata, dst: /usr/share/doc/lop/testdata, type: tree }
