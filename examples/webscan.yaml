# WebScan, the second case study of T.-T. Pham's dissertation (JAIST, 2014). The numbers are published; the control
# flow is inferred from the text. --set retries=1 switches the fault tolerance on.
cebam: 1
method: rmpi
name: WebScan
parameters: {pages: 8, retries: 0}

failures:
  propagating: [Content]
  stopping: [ServingRequest, ConfiguringScan, Scanning, CreatingDocument, AddingPage, SavingDocument]

# For each state of the input, the failing outcomes. The rest is correct.
activities:
  serve:
    correct: {Content: 0.0000205, ServingRequest: 0.000225}
    Content: {Content: 0.99908, ServingRequest: 0.000119}
  configure:
    correct: {Content: 0.000107, ConfiguringScan: 0.00151}
    Content: {Content: 0.99819, ConfiguringScan: 0.00171}
  scanSingle:
    correct: {Content: 0.0000183, Scanning: 0.0000713}
    Content: {Content: 0.9991, Scanning: 0.000125}
  scanNext:
    correct: {Content: 0.0000209, Scanning: 0.0000737}
    Content: {Content: 0.9991, Scanning: 0.000114}
  create:
    correct: {Content: 0.000027, CreatingDocument: 0.000219}
    Content: {Content: 0.99901, CreatingDocument: 0.000221}
  add:
    correct: {Content: 0.0000199, AddingPage: 0.0000693}
    Content: {Content: 0.99925, AddingPage: 0.000101}
  save:
    correct: {Content: 0.0000265, SavingDocument: 0.00021}
    Content: {Content: 0.99914, SavingDocument: 0.000108}

components:
  ClientInteraction:
    requires: [configureScan, scan]
    provides:
      serveRequest:
        - serve
        - branch: {configuring: {call: configureScan}, else: {call: scan}}
  WebScanControl:
    requires: [createDocument, addPage, saveDocument]
    provides:
      configureScan:
        retry: {count: $retries, on: ConfiguringScan, do: configure}
      scan:
        - call: createDocument
        - branch:
            singlePage: [scanSingle, call: addPage]
            else:
              loop: {over: pages, do: [scanNext, call: addPage]}
        - call: saveDocument
  DocumentManager:
    provides: {createDocument: create, addPage: add, saveDocument: save}

system:
  client: {component: ClientInteraction, connect: {configureScan: control, scan: control}}
  control: {component: WebScanControl, connect: {createDocument: documents, addPage: documents, saveDocument: documents}}
  documents: DocumentManager

usage:
  everyone:
    call: client.serveRequest
    branches: {configuring: 0.28, singlePage: 0.31}
    loops: {pages: $pages}
