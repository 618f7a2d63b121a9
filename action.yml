name: lzcheck
description: Verify and fuzz a Deflate, zlib, gzip, LZ4 or Snappy codec, and put lzcheck on the PATH
branding: { icon: check-circle, color: green }

inputs:
  codec:
    description: The format that the subject speaks. Without it, lzcheck is only installed.
  decoder:
    description: A command that decodes standard input to standard output, or {in} to {out}
  encoder:
    description: The same for an encoder
  adapter:
    description: A command that speaks the adapter protocol
  known:
    description: A file of failures to let pass
  fuzz-seconds:
    description: How long to fuzz each subject, after it is verified
    default: "0"
  verify-arguments:
    description: Further arguments for `lzcheck verify`, one a line, such as --strictness=must
  fuzz-arguments:
    description: Further arguments for `lzcheck fuzz`, one a line, such as --seed=1

outputs:
  reports:
    description: A folder with the reports, and each failing stream
    value: ${{ steps.check.outputs.reports }}

# Inputs reach the shell only as variables, and so are never read as part of a script.
runs:
  using: composite
  steps:
    - id: prepare
      shell: bash
      run: '"$GITHUB_ACTION_PATH/scripts/action" prepare'
      env:
        ACTION_REPOSITORY: ${{ github.action_repository }}
        ACTION_REF: ${{ github.action_ref }}
    - uses: actions/cache/restore@v5
      id: cache
      if: steps.prepare.outputs.key
      with:
        path: ${{ steps.prepare.outputs.folder }}
        key: ${{ steps.prepare.outputs.key }}
    - shell: bash
      run: '"$GITHUB_ACTION_PATH/scripts/action" install'
    # Saved now, since a job that fails saves nothing at its end.
    - uses: actions/cache/save@v5
      if: steps.prepare.outputs.key && steps.cache.outputs.cache-hit != 'true'
      with:
        path: ${{ steps.prepare.outputs.folder }}
        key: ${{ steps.prepare.outputs.key }}
    - id: check
      shell: bash
      run: '"$GITHUB_ACTION_PATH/scripts/action" check'
      env:
        INPUT_CODEC: ${{ inputs.codec }}
        INPUT_DECODER: ${{ inputs.decoder }}
        INPUT_ENCODER: ${{ inputs.encoder }}
        INPUT_ADAPTER: ${{ inputs.adapter }}
        INPUT_KNOWN: ${{ inputs.known }}
        INPUT_FUZZ_SECONDS: ${{ inputs.fuzz-seconds }}
        INPUT_VERIFY_ARGUMENTS: ${{ inputs.verify-arguments }}
        INPUT_FUZZ_ARGUMENTS: ${{ inputs.fuzz-arguments }}
