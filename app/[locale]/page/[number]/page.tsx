export { generateMetadata, IndexPage as default } from '../../_components/index-page.tsx';
