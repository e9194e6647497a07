<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.github.junitpry</groupId>
    <artifactId>junit-pry</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>sample-project</artifactId>
  <description>A small shop to try junit-pry on.</description>

  <properties>
    <maven.install.skip>true</maven.install.skip>
    <!-- The project's own build must never prompt. Your project needs no such switch. -->
    <sample.stops>false</sample.stops>
    <!-- BillTest, InvoiceTest, PricesTest and TaxTest fail on purpose. -->
    <sample.tests>CartTest,ShippingTest,ReceiptTest</sample.tests>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.github.junitpry</groupId>
      <artifactId>junit-pry-extension</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <configuration>
          <!-- Spares the demo the warning that JDK 21 and later give as an agent loads. -->
          <argLine>-XX:+EnableDynamicAgentLoading</argLine>
          <includes>
            <include>${sample.tests}</include>
          </includes>
          <environmentVariables>
            <JUNIT_PRY_ENABLED>${sample.stops}</JUNIT_PRY_ENABLED>
          </environmentVariables>
        </configuration>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <profile>
      <!-- Runs CartTest, or the test that -Dtest names, with stops. -->
      <id>demo</id>
      <properties>
        <maven.test.skip>false</maven.test.skip>
        <sample.stops>auto</sample.stops>
        <sample.tests>CartTest</sample.tests>
      </properties>
    </profile>
  </profiles>
</project>
