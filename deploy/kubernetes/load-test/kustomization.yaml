# Synthetic patients stay in the database, so apply this to a test installation.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: apneastream
resources: [replayer.yaml]
images:
  - {name: apneastream-commands, newName: registry.example/apneastream-commands, newTag: 0.2.0}
