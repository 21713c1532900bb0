# An image for the driver and the executors. From the repository's root:
#   bin/transship --version
#   docker build -f conf/kubernetes/Dockerfile -t YOUR_IMAGE .
# Any Spark 3.5 or 4 image with Java 17 will do as the base. To read an object store or to publish,
# also copy the jars of its connector or table format to /opt/spark/jars.
ARG SPARK_IMAGE=spark:3.5.4-scala2.12-java17-ubuntu
FROM ${SPARK_IMAGE}

COPY --chmod=644 job/target/transship.jar conf/kubernetes.conf /opt/
