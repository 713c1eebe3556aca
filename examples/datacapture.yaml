# DataCapture, the third case study of T.-T. Pham's dissertation (JAIST, 2014). The numbers are published; the control
# flow is inferred from the text.
cebam: 1
method: rmpi
name: DataCapture
parameters:
  documents: 10
  otherCompressor: 0 # 1 gives the product's Variant 1
  otherStore: 0 # 1 gives Variant 2
  fallback: 0 # 1 tries the remaining compressor when the first signals a failure
  retries: 0 # of storing

failures:
  propagating: [Content]
  stopping: [HandlingRequest, CapturingData, DoingOCR, OCR, CompressingData, StoringData]

# An empty row never fails: it repairs an erroneous input.
activities:
  handle: {correct: {}, Content: {}}
  prepare: {correct: {}, Content: {}}
  extract:
    correct: {Content: 0.000988052, CapturingData: 0.002527356}
    Content: {Content: 0.99437751, CapturingData: 0.00562249}
  ocr1: {correct: {Content: 0.009980036, DoingOCR: 0.013947068}, Content: {}}
  ocr2: {correct: {Content: 0.070123629, DoingOCR: 0.012995678}, Content: {}}
  ocr3: {correct: {Content: 0.010028152, DoingOCR: 0.01903337}, Content: {}}
  compressA:
    correct: {Content: 0.000795795, CompressingData: 0.00207256}
    Content: {Content: 0.992041712, CompressingData: 0.007135016}
  compressB:
    correct: {Content: 0.001194, CompressingData: 0.003109}
    Content: {Content: 0.992041712, CompressingData: 0.007135016}
  storeA:
    correct: {Content: 0.000399946, StoringData: 0.00200132}
    Content: {Content: 0.994810428, StoringData: 0.004456927}
  storeB:
    correct: {Content: 0.00025, StoringData: 0.001251}
    Content: {Content: 0.994810428, StoringData: 0.004456927}

components:
  UI:
    requires: capture
    provides:
      handleRequest: [handle, call: capture]
  DataCaptureControl:
    requires: [doOCR1, doOCR2, doOCR3, compress, store]
    provides:
      capture:
        parallelLoop:
          over: documents
          do:
            - prepare
            - vote:
                versions: [do: {call: doOCR1}, do: {call: doOCR2}, do: {call: doOCR3}]
                maxIncomplete: 1
                majority: 2
                agreement: {2: 0.1745, 3: 0.3014}
                output: Content
                signal: OCR
            - extract
            - branch: {large: {call: compress}, else: []}
            - call: store
  OCREngineManager:
    instances: {first: Engine1, second: Engine2, third: Engine3}
    exports: {doOCR1: first, doOCR2: second, doOCR3: third}
  Engine1: {provides: {doOCR1: ocr1}}
  Engine2: {provides: {doOCR2: ocr2}}
  Engine3: {provides: {doOCR3: ocr3}}
  DataCompress:
    provides:
      compress:
        branch:
          fallback:
            branch:
              otherCompressor: {try: [compressB, {on: CompressingData, do: compressA}]}
              else: {try: [compressA, {on: CompressingData, do: compressB}]}
          else:
            branch: {otherCompressor: compressB, else: compressA}
  DataAccess:
    provides:
      store:
        retry:
          count: $retries
          on: StoringData
          do: {branch: {otherStore: storeB, else: storeA}}

system:
  ui: {component: UI, connect: {capture: control}}
  control:
    component: DataCaptureControl
    connect: {doOCR1: engines, doOCR2: engines, doOCR3: engines, compress: compressor, store: access}
  engines: OCREngineManager
  compressor: DataCompress
  access: DataAccess

usage:
  everyone:
    call: ui.handleRequest
    branches: {large: 0.4, fallback: $fallback, otherCompressor: $otherCompressor, otherStore: $otherStore}
    loops: {documents: $documents}
