appId: org.pollwarden.app
productName: Pollwarden
copyright: Copyright © The Pollwarden developers
artifactName: Pollwarden-${version}-${os}-${arch}.${ext}
icon: build/icon.png
publish: null
extraMetadata:
  # A .deb must name a home page. A distributor puts their own here.
  homepage: https://pollwarden.invalid

directories:
  output: release
  buildResources: build

files:
  - dist/main/**
  - "!dist/main/cli.cjs"
  - dist/renderer/**
  - migrations/*.sql
  - build/icon.png
  - LICENSE
  - "!node_modules/!(better-sqlite3|highs){,/**}"
  - "!node_modules/better-sqlite3/{deps,src}{,/**}"
  - "!node_modules/better-sqlite3/prebuilds/!(${platform}-${arch}.node)"
  - "!node_modules/highs/{build/highs.mjs,types.d.ts}"
asarUnpack: node_modules/better-sqlite3/prebuilds/*.node
# better-sqlite3 ships Node-API binaries, which fit every Electron.
npmRebuild: false
electronLanguages: [en, en-US]

electronFuses:
  runAsNode: false
  enableNodeOptionsEnvironmentVariable: false
  enableNodeCliInspectArguments: false
  enableEmbeddedAsarIntegrityValidation: true
  onlyLoadAppFromAsar: true
  # Flipping a fuse breaks the signature that Apple silicon demands even of an unsigned app.
  resetAdHocDarwinSignature: true

fileAssociations:
  - ext: pollwarden
    name: Pollwarden workspace
    description: Pollwarden workspace
    mimeType: application/x-pollwarden
    role: Editor

win:
  target: [nsis, msi]
nsis:
  oneClick: false
  # The file type is registered only by an installation for all users.
  perMachine: true
  allowToChangeInstallationDirectory: true
  license: LICENSE
msi:
  oneClick: false
  perMachine: true
  runAfterFinish: false

mac:
  target:
    - target: dmg
      arch: [arm64, x64]
  category: public.app-category.productivity
  hardenedRuntime: true
  entitlements: build/entitlements.mac.plist
  entitlementsInherit: build/entitlements.mac.plist

linux:
  target: [AppImage, deb]
  executableName: pollwarden-desktop
  category: Office
  maintainer: The Pollwarden developers
  synopsis: Randomized protection schedules for polling places
  syncDesktopName: true
appImage:
  # The default is --no-sandbox.
  executableArgs: []
