# Change the images, the settings, and the bucket in flink.yaml. docs/deployment.md has the steps.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: apneastream
resources: [setup.yaml, flink.yaml, console.yaml, network.yaml]

images:
  - {name: apneastream-commands, newName: registry.example/apneastream-commands, newTag: 0.2.0}

configMapGenerator:
  - name: apneastream
    options: {disableNameSuffixHash: true, labels: {app: apneastream-setup}}
    literals:
      - JOB_IMAGE=registry.example/apneastream-job:0.2.0
      - KAFKA=kafka.example:9093
      - DATABASE=jdbc:postgresql://postgres.example:5432/apneastream?sslmode=verify-full&sslrootcert=/secrets/ca.pem
      - CONSOLE_HOST=apneastream.example
      - OIDC_ISSUER=https://sign-in.example

replacements:
  - source: {kind: ConfigMap, fieldPath: data.JOB_IMAGE}
    targets:
      - select: {kind: FlinkDeployment}
        fieldPaths: [spec.image]
  - source: {kind: ConfigMap, fieldPath: data.KAFKA}
    targets:
      - select: {kind: FlinkDeployment}
        fieldPaths: ["spec.flinkConfiguration.[apneastream.kafka.bootstrap-servers]"]
  - source: {kind: ConfigMap, fieldPath: data.DATABASE}
    targets:
      - select: {kind: FlinkDeployment}
        fieldPaths: ["spec.flinkConfiguration.[apneastream.database.url]"]
  - source: {kind: ConfigMap, fieldPath: data.CONSOLE_HOST}
    targets:
      - select: {kind: Ingress}
        fieldPaths: [spec.rules.0.host, spec.tls.0.hosts.0]
